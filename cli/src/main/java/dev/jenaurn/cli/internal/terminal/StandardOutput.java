package dev.jenaurn.cli.internal.terminal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.io.output.ProxyOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Buffered standard output that remembers a failed write, as the libraries that write to it wrap or
 * swallow the exception. Closing it only flushes.
 */
final class StandardOutput extends ProxyOutputStream {
  private volatile @Nullable IOException failure;

  StandardOutput(OutputStream out) {
    super(new BufferedOutputStream(out, 1 << 16));
  }

  @Nullable IOException failure() {
    return failure;
  }

  @Override
  protected void handleIOException(IOException e) throws IOException {
    failure = e;
    throw e;
  }

  @Override
  public void close() throws IOException {
    flush();
  }
}
