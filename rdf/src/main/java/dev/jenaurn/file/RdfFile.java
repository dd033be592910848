package dev.jenaurn.file;

import dev.jenaurn.internal.values.Copyable;
import dev.jenaurn.internal.values.References;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.jena.riot.Lang;
import org.jspecify.annotations.Nullable;

/**
 * An RDF file and how to read it. It may be in any of Jena's syntaxes, in UTF-8, UTF-16 or UTF-32,
 * and compressed with gzip, bzip2 or xz. Nothing that it refers to is fetched.
 *
 * <p>Instances are immutable, and nothing is read until one is used.
 */
public final class RdfFile {
  /** Gives the bytes of a file, which the caller closes. */
  @FunctionalInterface
  public interface Bytes {
    /** Opens the bytes at their start. */
    InputStream open() throws IOException;
  }

  private static final class Options extends Copyable<Options> {
    @Nullable Lang syntax;
    @Nullable String base;
    JsonLdContexts contexts = url -> Optional.empty();
    ReadListener listener = new ReadListener() {};
  }

  private final String name;
  private final @Nullable Path path;
  private final Bytes bytes;
  private final Options options;

  private RdfFile(String name, @Nullable Path path, Bytes bytes, Options options) {
    this.name = name;
    this.path = path;
    this.bytes = bytes;
    this.options = options;
  }

  /** A file on disk. Its extension and its content tell the syntax. */
  public static RdfFile of(Path path) {
    return new RdfFile(path.toString(), path, () -> Files.newInputStream(path), new Options());
  }

  /**
   * Bytes from elsewhere, under a name that messages use and whose extension may tell the syntax.
   */
  public static RdfFile of(String name, Bytes bytes) {
    return new RdfFile(name, null, bytes, new Options());
  }

  /** Reads it in this syntax, whatever its name and content suggest. */
  public RdfFile withSyntax(Lang syntax) {
    return with(copy -> copy.syntax = syntax);
  }

  /**
   * Resolves its relative IRIs. Without a base they stay relative, unless the file sets one.
   *
   * @throws IllegalArgumentException if the base is not an absolute IRI
   */
  public RdfFile withBase(String base) {
    Copyable.require(References.hasScheme(base), "'" + base + "' is not an absolute IRI");
    return with(copy -> copy.base = base);
  }

  /** Takes remote JSON-LD contexts from here. Otherwise only schema.org's is known. */
  public RdfFile withContexts(JsonLdContexts contexts) {
    return with(copy -> copy.contexts = contexts);
  }

  /** Reports progress and notes to a listener, each time that it is read. */
  public RdfFile withListener(ReadListener listener) {
    return with(copy -> copy.listener = listener);
  }

  private RdfFile with(Consumer<Options> change) {
    return new RdfFile(name, path, bytes, options.with(change));
  }

  /** How messages refer to it. */
  public String name() {
    return name;
  }

  /** Where it is on disk; empty if its bytes come from elsewhere. */
  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  /** Opens its bytes as they are stored. */
  public InputStream open() throws IOException {
    return bytes.open();
  }

  /** The syntax, if one was given. */
  public Optional<Lang> syntax() {
    return Optional.ofNullable(options.syntax);
  }

  /** The base, if one was given. */
  public Optional<String> base() {
    return Optional.ofNullable(options.base);
  }

  /** Where its remote JSON-LD contexts come from. */
  public JsonLdContexts contexts() {
    return options.contexts;
  }

  /** Who hears how the reading goes. */
  public ReadListener listener() {
    return options.listener;
  }
}
