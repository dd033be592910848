package dev.jenaurn.testing;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Runs a program with its own copy of Jena and of our classes, none of which has started. */
public final class FreshClasses {
  private FreshClasses() {}

  /** Starts one class, and then gives the program's result. The folders join the class path. */
  public static String run(String first, Class<? extends Supplier<String>> program, Path... folders)
      throws Exception {
    List<URL> classPath = new ArrayList<>();
    for (Path folder : folders) {
      classPath.add(folder.toUri().toURL());
    }
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        classPath.add(Path.of(entry).toUri().toURL());
      }
    }
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader fresh =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Thread.currentThread().setContextClassLoader(fresh);
      Class.forName(first, true, fresh);
      Object copy = fresh.loadClass(program.getName()).getConstructor().newInstance();
      return String.valueOf(((Supplier<?>) copy).get());
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }
}
