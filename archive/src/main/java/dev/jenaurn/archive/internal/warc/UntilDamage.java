package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.internal.body.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Ends a stream where it turns out to be damaged. Any other failure is still thrown. */
final class UntilDamage extends BulkInputStream {
  private final InputStream in;
  private boolean ended;

  UntilDamage(InputStream in) {
    this.in = in;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int length) throws IOException {
    try {
      return ended ? -1 : in.read(bytes, offset, length);
    } catch (ArchiveException e) {
      if (e.reason() != ArchiveException.Reason.DAMAGED) {
        throw e;
      }
      ended = true;
    } catch (FormatException e) {
      ended = true;
    }
    return -1;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
