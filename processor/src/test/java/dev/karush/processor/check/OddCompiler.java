package dev.karush.processor.check;

import dev.karush.processor.KarushProcessor;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/** Runs the processor in an environment that is not javac's own. */
@SupportedAnnotationTypes("dev.karush.dsl.*")
final class OddCompiler extends AbstractProcessor {
  private final Processor karush = new KarushProcessor();
  private final UnaryOperator<ProcessingEnvironment> disguise;

  private OddCompiler(UnaryOperator<ProcessingEnvironment> disguise) {
    this.disguise = disguise;
  }

  /** Offers the standard services, but no way to the trees, as Eclipse's compiler does. */
  static Processor withoutTrees() {
    return new OddCompiler(
        real -> {
          var services =
              Map.of("getMessager", real.getMessager(), "getElementUtils", real.getElementUtils());
          return proxy(
              ProcessingEnvironment.class, (self, method, none) -> services.get(method.getName()));
        });
  }

  /** Wraps javac's environment, as build tools do, and fails to write any file. */
  static Processor withFullDisk() {
    return new OddCompiler(real -> proxy(ProcessingEnvironment.class, new FullDisk(real)));
  }

  private record FullDisk(ProcessingEnvironment delegate) implements InvocationHandler {
    @Override
    public Object invoke(Object self, Method method, Object[] arguments) throws Exception {
      if (method.getName().equals("getFiler")) {
        return proxy(Filer.class, this);
      } else if (method.getDeclaringClass() == Filer.class) {
        IOException failure = new IOException("disk full");
        failure.setStackTrace(new StackTraceElement[0]);
        throw failure;
      }
      return method.invoke(delegate, arguments);
    }
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(OddCompiler.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Override
  public synchronized void init(ProcessingEnvironment environment) {
    super.init(environment);
    karush.init(disguise.apply(environment));
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    karush.process(annotations, round);
    return false;
  }
}
