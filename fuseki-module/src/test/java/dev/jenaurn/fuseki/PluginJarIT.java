package dev.jenaurn.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

class PluginJarIT {
  @ParameterizedTest
  @EnumSource(Stock.class)
  void holdsNothingThatFusekiHasOrCouldComeToHave(Stock stock) throws IOException {
    try (ZipFile plugin = new ZipFile(Stock.PLUGIN.toFile());
        ZipFile fuseki = new ZipFile(stock.jar().toFile())) {
      assertThat(
              files(plugin).filter(name -> !name.startsWith("dev/jenaurn/") && !isZstandard(name)))
          .containsExactlyInAnyOrder(
              "META-INF/MANIFEST.MF",
              "META-INF/LICENSE",
              "META-INF/THIRD-PARTY.txt",
              "META-INF/services/dev.jenaurn.archive.ArchiveKind",
              "META-INF/services/dev.jenaurn.archive.sparql.internal.AddressSource",
              "META-INF/services/org.apache.jena.fuseki.main.sys.FusekiAutoModule",
              "META-INF/services/org.apache.jena.sys.JenaSubsystemLifecycle");
      Pattern bundled = Pattern.compile("^([^/]+/){1,2}(jenaurn|luben|" + libraries(plugin) + ")");
      assertThat(files(fuseki).filter(bundled.asPredicate())).isEmpty();
    }
  }

  @Test
  void hasANoticeForEachLibraryAndStartsEachModule() throws IOException {
    try (ZipFile plugin = new ZipFile(Stock.PLUGIN.toFile())) {
      assertThat(text(plugin, "META-INF/THIRD-PARTY.txt"))
          .contains(libraries(plugin).split("\\|", -1))
          .contains("zstd-jni");
      assertThat(
              text(plugin, "META-INF/services/org.apache.jena.sys.JenaSubsystemLifecycle").lines())
          .anyMatch(line -> line.startsWith("dev.jenaurn.archive."))
          .anyMatch(line -> !line.startsWith("dev.jenaurn.archive."));
    }
  }

  @Test
  void bearsNoTimeOfItsBuild() throws IOException {
    try (ZipFile plugin = new ZipFile(Stock.PLUGIN.toFile())) {
      assertThat(
              plugin.stream()
                  .filter(ours -> ours.getName().matches("dev/jenaurn/(?!shaded/).+"))
                  .map(ZipEntry::getTimeLocal)
                  .distinct())
          .hasSize(1);
    }
  }

  /** The other tests run only some paths; this finds an API that a release lacks on any path. */
  @ParameterizedTest
  @EnumSource(Stock.class)
  void usesOnlyWhatItOrFusekiHas(Stock stock) throws IOException {
    try (ZipFile plugin = new ZipFile(Stock.PLUGIN.toFile());
        ZipFile fuseki = new ZipFile(stock.jar().toFile())) {
      Linker linker = new Linker(List.of(plugin, fuseki));
      files(plugin)
          .filter(
              name -> name.endsWith(".class") && !name.contains("/shaded/") && !isZstandard(name))
          .filter(
              name ->
                  !name.endsWith(
                      stock == Stock.FUSEKI_5 ? "/Jena6Streams.class" : "/Jena5Streams.class"))
          // PDFBox is optional.
          .filter(name -> !name.contains("/PdfText"))
          .forEach(name -> linker.link(name.replace(".class", "")));
      assertThat(linker.classes).hasSizeGreaterThan(200);
      assertThat(linker.missing).isEmpty();
    }
  }

  /** The one bundled library that keeps its own package, and has native code. */
  private static boolean isZstandard(String file) {
    return file.startsWith("com/github/luben/zstd/") || file.contains("/libzstd-jni-");
  }

  private static Stream<String> files(ZipFile jar) {
    return jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName);
  }

  /** The bundled libraries' names, with bars between them. */
  private static String libraries(ZipFile plugin) {
    return String.join(
        "|",
        files(plugin)
            .filter(name -> name.startsWith("dev/jenaurn/shaded/"))
            .map(name -> name.split("/", -1)[3])
            .distinct()
            .toList());
  }

  private static String text(ZipFile jar, String name) throws IOException {
    try (InputStream in = jar.getInputStream(jar.getEntry(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static final class Linker {
    final Set<String> missing = new TreeSet<>();
    final Map<String, Optional<ClassNode>> classes = new HashMap<>();
    private final List<ZipFile> jars;

    Linker(List<ZipFile> jars) {
      this.jars = jars;
    }

    void link(String name) {
      ClassNode user = load(name).orElseThrow();
      parents(user).forEach(parent -> need(name, parent, null));
      for (MethodNode method : user.methods) {
        for (AbstractInsnNode step : method.instructions) {
          if (step instanceof MethodInsnNode call) {
            need(name, call.owner, call.name + call.desc);
          } else if (step instanceof FieldInsnNode field) {
            need(name, field.owner, field.name + field.desc);
          } else if (step instanceof TypeInsnNode type) {
            need(name, type.desc, null);
          } else if (step instanceof InvokeDynamicInsnNode dynamic) {
            for (Object argument : dynamic.bsmArgs) {
              if (argument instanceof Handle target) {
                need(name, target.getOwner(), target.getName() + target.getDesc());
              }
            }
          }
        }
      }
    }

    private void need(String user, String owner, String member) {
      if (!owner.startsWith("[") && !owner.startsWith("java/") && !has(owner, member)) {
        missing.add(user + " needs " + owner + (member == null ? "" : "." + member));
      }
    }

    private boolean has(String owner, String member) {
      return load(owner)
          .filter(
              type ->
                  member == null
                      || type.methods.stream().anyMatch(m -> member.equals(m.name + m.desc))
                      || type.fields.stream().anyMatch(f -> member.equals(f.name + f.desc))
                      || (!member.startsWith("<init>")
                          && parents(type).anyMatch(parent -> has(parent, member))))
          .isPresent();
    }

    private static Stream<String> parents(ClassNode type) {
      return Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream());
    }

    private Optional<ClassNode> load(String name) {
      return classes.computeIfAbsent(name, this::read);
    }

    private Optional<ClassNode> read(String name) {
      try (InputStream in = open(name + ".class")) {
        if (in == null) {
          return Optional.empty();
        }
        ClassNode type = new ClassNode();
        new ClassReader(in).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        return Optional.of(type);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private InputStream open(String file) throws IOException {
      for (ZipFile jar : jars) {
        if (jar.getEntry(file) != null) {
          return jar.getInputStream(jar.getEntry(file));
        }
      }
      return ClassLoader.getPlatformClassLoader().getResourceAsStream(file);
    }
  }
}
