package dev.jenaurn.cli.internal.terminal;

import dev.jenaurn.internal.text.TextFiles;
import dev.jenaurn.internal.text.Words;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/** A file that the user named, or standard input for {@code -}. It may be compressed. */
public final class Input {
  private static final int BUFFER = 1 << 16;

  private final Terminal terminal;
  private final String name;
  private final @Nullable Path file;

  private Input(Terminal terminal, String name, @Nullable Path file) {
    this.terminal = terminal;
    this.name = name;
    this.file = file;
  }

  /** Refuses at once what cannot be read. */
  public static Input of(Terminal terminal, Path file) {
    if (file.toString().equals("-")) {
      return standard(terminal);
    } else if (!Files.exists(file)) {
      throw CommandException.usage(file + ": no such file");
    } else if (Files.isDirectory(file)) {
      throw CommandException.usage(file + " is a folder; name a file");
    }
    return new Input(terminal, file.toString(), file);
  }

  public static Input standard(Terminal terminal) {
    return new Input(terminal, "stdin", null);
  }

  /** How messages refer to it. */
  public String name() {
    return name;
  }

  /** The file, unless this is standard input or a pipe, which can be read only once. */
  public @Nullable Path regularFile() {
    return file != null && Files.isRegularFile(file) ? file : null;
  }

  /** The file's own URL, against which its relative IRIs resolve. A pipe or a copy has none. */
  public @Nullable String address() {
    Path regular = regularFile();
    return regular != null && regular.toString().equals(name)
        ? regular.toAbsolutePath().normalize().toUri().toString()
        : null;
  }

  /** The same content in a file, so that it can be read twice. */
  public Input copiedTo(Path copy) throws IOException {
    try (InputStream in = raw();
        var out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return new Input(terminal, name, copy);
  }

  /** The bytes, decompressed. A bar shows how many have been read. */
  public InputStream open() throws IOException {
    Path regular = regularFile();
    InputStream in = raw();
    if (regular != null) {
      String task = "Reading " + Path.of(name).getFileName();
      in = new ProgressBar(terminal).watching(in, task, Files.size(regular));
    }
    in = new BufferedInputStream(in, BUFFER);
    try {
      return decompressed(in);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** The text, from UTF-8, UTF-16 or UTF-32 and without a byte-order mark. */
  public BufferedReader reader() throws IOException {
    return TextFiles.reader(open());
  }

  /** The entries of a list: its lines, trimmed, without blank ones and {@code #} comments. */
  public List<String> entries() {
    List<String> entries = new ArrayList<>();
    try (BufferedReader reader = reader()) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        String entry = Words.trim(line);
        if (!entry.isEmpty() && !entry.startsWith("#")) {
          entries.add(entry);
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return entries;
  }

  /** A failure to read, with this input as its place. */
  public CommandException failure(Throwable cause) {
    String why = cause instanceof EOFException ? "the file is cut off" : Failures.describe(cause);
    return CommandException.failure(why.startsWith(name) ? why : name + ": " + why, cause);
  }

  private InputStream raw() throws IOException {
    // Unlike Files.newInputStream, this class can tell what a named pipe has ready.
    return file == null
        ? CloseShieldInputStream.wrap(terminal.in())
        : new FileInputStream(file.toFile());
  }

  private static InputStream decompressed(InputStream in) throws IOException {
    if (startsWith(in, "1f8b")) {
      return new GZIPInputStream(new Unending(in), BUFFER);
    } else if (startsWith(in, "425a68")) {
      return new BZip2CompressorInputStream(in, true);
    } else if (startsWith(in, "fd377a585a00")) {
      return new XZCompressorInputStream(in, true);
    } else if (startsWith(in, "28b52ffd")) {
      throw new IOException("Zstandard is not read; pipe it through zstd -dc");
    } else if (startsWith(in, "504b0304")) {
      throw new IOException("this is a ZIP file; unpack it first");
    }
    return in;
  }

  /** Reads no further than it must, as someone may be typing. */
  private static boolean startsWith(InputStream in, String hex) throws IOException {
    byte[] magic = HexFormat.of().parseHex(hex);
    in.mark(magic.length);
    int matched = 0;
    while (matched < magic.length && in.read() == Byte.toUnsignedInt(magic[matched])) {
      matched++;
    }
    in.reset();
    return matched == magic.length;
  }

  /** The JDK looks for a further gzip member only if bytes are ready, which in a pipe is luck. */
  private static final class Unending extends ProxyInputStream {
    Unending(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
