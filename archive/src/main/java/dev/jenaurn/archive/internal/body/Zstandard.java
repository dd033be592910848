package dev.jenaurn.archive.internal.body;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.util.Native;
import java.io.IOException;
import java.io.InputStream;

/** Zstandard (RFC 8878) by zstd-jni, whose native library is loaded at the first use. */
public final class Zstandard {
  /** The first bytes of a frame, as Latin-1. */
  public static final String SIGNATURE = "(\u00b5/\u00fd";

  private Zstandard() {}

  /** Whether bytes, given as Latin-1, start with a frame of data or a skippable frame. */
  public static boolean isAt(String start) {
    return start.startsWith(SIGNATURE)
        || (start.startsWith("*M\u0018", 1) && (start.charAt(0) & 0xf0) == 0x50);
  }

  /** The decompressed bytes of all frames in a stream. Closing it frees native memory. */
  public static InputStream decompress(InputStream in) throws IOException {
    requireLibrary();
    return new ZstdInputStreamNoFinalizer(in);
  }

  /** Fails on a system for which zstd-jni has no library, or that does not let it be unpacked. */
  public static void requireLibrary() throws IOException {
    try {
      Native.load();
    } catch (LinkageError e) {
      throw new IOException("Zstandard's native library cannot be loaded: " + e.getMessage(), e);
    }
  }
}
