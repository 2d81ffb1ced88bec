module app {
  requires dev.karush;
  requires physics;
}
