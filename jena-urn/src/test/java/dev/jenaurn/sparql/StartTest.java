package dev.jenaurn.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.vocab.URN;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartTest {
  /** Each gets its own copy of Jena and of our classes. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "dev.jenaurn.vocab.URN",
        "dev.jenaurn.datatype.UrnDatatype",
        "dev.jenaurn.sparql.UrnSettings",
        "org.apache.jena.sparql.expr.NodeValue",
        "org.apache.jena.query.ARQ"
      })
  void worksWhicheverClassIsTouchedFirst(String first) throws Exception {
    List<URL> classPath = new ArrayList<>();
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
      Object query = fresh.loadClass(FirstQuery.class.getName()).getConstructor().newInstance();
      assertThat(((Supplier<?>) query).get()).isEqualTo("true");
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  public static final class FirstQuery implements Supplier<String> {
    @Override
    public String get() {
      return Sparql.eval("<" + URN.URN + ">('URN:ex:a') = 'urn:ex:a'^^urn:URN");
    }
  }
}
