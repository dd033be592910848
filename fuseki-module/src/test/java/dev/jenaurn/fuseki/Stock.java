package dev.jenaurn.fuseki;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The releases of the stock Fuseki server that the plugin runs on. */
enum Stock {
  FUSEKI_5("fuseki-5.jar", 17),
  FUSEKI_6("fuseki-6.jar", 21);

  static final Path TARGET = Checkout.file("fuseki-module/target");
  static final Path PLUGIN = TARGET.resolve("jena-urn-fuseki-plugin.jar");

  private final String file;
  private final int oldestJava;

  Stock(String file, int oldestJava) {
    this.file = file;
    this.oldestJava = oldestJava;
  }

  Path jar() {
    return TARGET.resolve("stock").resolve(file);
  }

  /** The class and the flags with which {@code docs/fuseki.md} starts this release. */
  List<String> documentedCommand() throws IOException {
    String major = name().substring(name().indexOf('_') + 1);
    Matcher command =
        Pattern.compile("jena-fuseki-server-" + major + "\\S+ \\\\\\s+(.*) --config=")
            .matcher(Files.readString(Checkout.file("docs/fuseki.md")));
    assertThat(command.find()).isTrue();
    return List.of(command.group(1).split(" ", -1));
  }

  /** A java command that can run it. The calling test is skipped where there is none. */
  String java() throws IOException {
    return Jdk.java(oldestJava);
  }
}
