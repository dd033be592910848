package dev.jenaurn.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.FreshClasses;
import dev.jenaurn.vocab.URN;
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
    assertThat(FreshClasses.run(first, FirstQuery.class)).isEqualTo("true");
  }

  public static final class FirstQuery implements Supplier<String> {
    @Override
    public String get() {
      return Sparql.eval("<" + URN.URN + ">('URN:ex:a') = 'urn:ex:a'^^urn:URN");
    }
  }
}
