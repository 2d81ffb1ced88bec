module physics {
  exports physics;
}
