package dev.jenaurn.internal.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;

/** Reads gzip, bzip2 and xz, which are told by their first bytes. */
public final class Compression {
  private static final int BUFFER = 1 << 16;

  private Compression() {}

  /** Takes over a stream, and gives its bytes decompressed and buffered. */
  public static InputStream decompress(InputStream in) throws IOException {
    try {
      return decompressed(new BufferedInputStream(in, BUFFER));
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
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
