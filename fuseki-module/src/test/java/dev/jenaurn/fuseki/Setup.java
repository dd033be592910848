package dev.jenaurn.fuseki;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The access rules under which the story is served. Alice may read all of it. */
enum Setup {
  /** No rules but Fuseki's default {@code shiro.ini}. */
  OPEN,
  /** A password file, with rules for datasets, endpoints and graphs. */
  PASSWORDS,
  /** Shiro's path rules, and a context path. */
  SHIRO;

  /** Writes the story and its configuration, and gives the arguments that a server needs. */
  List<String> write(Path folder) throws IOException {
    Story.write(folder);
    String rules =
        switch (this) {
          case OPEN -> "";
          case PASSWORDS -> passwords(folder);
          case SHIRO -> Story.resource("shiro.ttl");
        };
    Files.writeString(folder.resolve("config.ttl"), Story.resource("common.ttl") + rules);
    if (this == SHIRO) {
      Files.writeString(folder.resolve("rules.ini"), Story.resource("shiro.ini"));
      return List.of("--config=config.ttl", "--shiro=rules.ini");
    }
    return List.of("--config=config.ttl");
  }

  private static String passwords(Path folder) throws IOException {
    Files.writeString(folder.resolve("passwords"), "alice: secret\nbob: secret\neve: secret\n");
    Files.writeString(folder.resolve("endpoint.trig"), located("endpoint", "endpoint"));
    Files.writeString(folder.resolve("mixed.trig"), located("mixed", "mixed"));
    Files.writeString(
        folder.resolve("graphs.trig"),
        located("default", "default")
            + "<urn:example:g:alice> {%s%s}"
                .formatted(located("alice", "alice"), located("both", "a"))
            + "<urn:example:g:bob> {%s%s}".formatted(located("bob", "bob"), located("both", "b")));
    return Story.resource("passwords.ttl");
  }

  private static String located(String name, String path) {
    return "<URN:Example:%s> <https://w3id.org/jena-urn#location> <https://secret.example/%s> .\n"
        .formatted(name, path);
  }
}
