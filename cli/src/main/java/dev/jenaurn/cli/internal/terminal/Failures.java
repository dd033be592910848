package dev.jenaurn.cli.internal.terminal;

import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.values.References;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Turns whatever ended a command into a message and an exit code. */
public final class Failures {
  private Failures() {}

  public static int report(Terminal terminal, Throwable thrown, boolean verbose) {
    try {
      // What was printed before the failure still counts.
      terminal.flush();
    } catch (UncheckedIOException e) {
      thrown.addSuppressed(e);
    }
    IOException output = terminal.outputFailure();
    if (output != null) {
      if (isClosedPipe(output)) {
        return Exit.CLOSED_PIPE;
      }
      terminal.warn("cannot write to standard output: " + describe(output));
      return Exit.FAILURE;
    }
    terminal.warn(describe(thrown));
    if (verbose) {
      ExceptionUtils.getStackTrace(thrown).lines().forEach(terminal::note);
    }
    return thrown instanceof CommandException known ? known.exit() : Exit.FAILURE;
  }

  /** The cause in words, for exceptions whose own message is a bare path or nothing. */
  public static String describe(Throwable thrown) {
    String message = thrown.getMessage();
    Throwable cause = thrown.getCause();
    if (cause != null
        && (message == null
            || message.equals(cause.toString())
            || thrown instanceof UncheckedIOException)) {
      return describe(cause);
    } else if (thrown instanceof RdfFileException rdf) {
      return message
          + switch (rdf.reason()) {
            case BROKEN, NOT_FOUND, NOT_RDF, TOO_LARGE -> "";
            case BROKEN_AS_GUESSED -> "; --syntax names another";
            case MISSING_CONTEXTS ->
                lockLine(rdf.problem(), "lock") + ", or save each and add --context URL=FILE";
            case NOT_EDITABLE -> "; --reformat writes the file anew, with only its statements";
          };
    } else if (thrown instanceof NoSuchFileException missing && missing.getReason() == null) {
      return message + ": no such file or folder";
    } else if (thrown instanceof AccessDeniedException denied && denied.getReason() == null) {
      return message + ": permission denied";
    } else if (thrown instanceof NotDirectoryException) {
      return message + ": not a folder";
    } else if (thrown instanceof OutOfMemoryError) {
      return "out of memory; give Java more, as with JVM_ARGS=-Xmx4g";
    } else if (thrown instanceof StackOverflowError) {
      return "the input is nested too deeply; give Java more stack, as with JVM_ARGS=-Xss64m";
    }
    return message == null ? thrown + " (--verbose shows where)" : message;
  }

  /**
   * The command that locks the addresses in a text. Given no files, it removes nothing from a lock.
   */
  public static String lockLine(String addresses, String folder) {
    String urls =
        Stream.of(addresses.split(" ", -1))
            .filter(References::isWeb)
            .map(Failures::quoted)
            .collect(Collectors.joining(" "));
    return "; run `urn lock %s --into %s` and add --lock %2$s"
        .formatted(urls.isEmpty() ? "FILE" : urls, quoted(folder));
  }

  /** A file's own text goes into a line that may be pasted into a shell. */
  private static String quoted(String word) {
    return word.matches("[\\w./:@%+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /**
   * Java reports a closed pipe only by the system's message, which is in the user's language. So we
   * break a pipe of our own, and compare the messages.
   */
  private static boolean isClosedPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
    } catch (IOException brokenPipe) {
      if (Objects.equals(brokenPipe.getMessage(), failure.getMessage())) {
        return true;
      }
    }
    return String.valueOf(failure.getMessage()).contains("pipe");
  }
}
