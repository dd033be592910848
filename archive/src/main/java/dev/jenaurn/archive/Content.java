package dev.jenaurn.archive;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.input.BrokenInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;

/** An archived reply that is open for reading. */
public interface Content extends Closeable {
  /**
   * A reply that is no redirect and whose body is in memory, for an {@link Archive} of your own.
   *
   * @param body the decoded bytes, which are not copied
   */
  static Content of(Capture capture, int status, Optional<String> contentType, byte[] body) {
    return of(
        capture,
        status,
        contentType,
        Optional.empty(),
        OptionalLong.of(body.length),
        new ByteArrayInputStream(body));
  }

  /**
   * A reply whose body is a stream, which is closed with it. The accessors describe the parameters.
   */
  static Content of(
      Capture capture,
      int status,
      Optional<String> contentType,
      Optional<String> redirect,
      OptionalLong length,
      InputStream body) {
    return new ContentRecord(
        capture,
        status,
        contentType,
        redirect,
        length,
        body,
        true,
        false,
        () -> Verification.UNCHECKED);
  }

  /**
   * A redirect that an archive lists and does not replay, so that it {@link #isRedirectInferred}.
   */
  static Content ofInferredRedirect(Capture capture, int status, String target) {
    return new ContentRecord(
        capture,
        status,
        Optional.empty(),
        Optional.of(target),
        OptionalLong.of(0),
        InputStream.nullInputStream(),
        true,
        true,
        () -> Verification.UNCHECKED);
  }

  /**
   * A record that an archive lists although it is not the reply to a GET. Reading its body fails.
   */
  static Content ofNoCapture(Capture listed) {
    String problem = listed + " is not the reply to a GET";
    InputStream none =
        CloseShieldInputStream.wrap(
            new BrokenInputStream(
                new ArchiveException(listed.archive(), ArchiveException.Reason.DAMAGED, problem)));
    return new ContentRecord(
        listed,
        listed.status().orElse(200),
        Optional.empty(),
        Optional.empty(),
        OptionalLong.empty(),
        none,
        false,
        false,
        () -> Verification.UNCHECKED);
  }

  /** The capture really served. A remote archive may replay another than the one it listed. */
  Capture capture();

  /** The HTTP status that the site answered; 200 for a record that has none. */
  int status();

  /** The {@code Content-Type} that the site sent, with its parameters. */
  Optional<String> contentType();

  /** For an archived redirect, its target as an absolute URL on the original web. */
  Optional<String> redirect();

  /**
   * True where the archive would not replay a redirect, so that {@link #redirect} was worked out
   * from what it served or listed instead. The answer's message then says so.
   */
  default boolean isRedirectInferred() {
    return false;
  }

  /** False for a record that an index lists although it is no capture, such as a POST's reply. */
  default boolean isCapture() {
    return true;
  }

  /** The number of bytes in {@link #body}, where that is known without reading them. */
  OptionalLong length();

  /**
   * The body with its transfer and content codings undone; the same stream on each call. Reading
   * throws {@link ArchiveException} when it is cut off, damaged, stalled or over the size limit, so
   * a stream that ends normally was whole.
   */
  InputStream body() throws IOException;

  /** Whether the body has been checked. Of a stream, that may be known only once it has ended. */
  default Verification verification() {
    return Verification.UNCHECKED;
  }

  /** The same open reply, whose {@link #verification} is asked of this supplier. */
  default Content withVerification(Supplier<Verification> check) {
    return new ContentRecord(
        capture(),
        status(),
        contentType(),
        redirect(),
        length(),
        Uncheck.get(this::body),
        isCapture(),
        isRedirectInferred(),
        check);
  }
}
