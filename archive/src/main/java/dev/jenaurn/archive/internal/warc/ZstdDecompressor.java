package dev.jenaurn.archive.internal.warc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import com.github.luben.zstd.ZstdIOException;
import dev.jenaurn.archive.internal.body.Zstandard;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Decompresses the Zstandard frames of a {@code .warc.zst} one at a time. */
final class ZstdDecompressor extends BufferedDecompressor {
  /** The skippable frame with which a file starts if its records share a dictionary. */
  private static final int DICTIONARY_FRAME = 0x184D2A5D;

  /** Four times the size that the WARC specification asks readers to support. */
  private static final int MAX_DICTIONARY = 32 << 20;

  private final ZstdDecompressCtx zstd;

  private boolean inFrame;

  ZstdDecompressor(InputStream raw, ByteBuffer input, long offset, byte[] dictionary)
      throws IOException {
    super(raw, input, offset);
    Zstandard.requireLibrary();

    this.zstd = new ZstdDecompressCtx();
    try {
      if (dictionary.length > 0) {
        zstd.loadDict(dictionary);
      }
    } catch (ZstdException e) {
      zstd.close();
      throw badDictionary(e.getMessage());
    }
  }

  /** The dictionary with which a file starts, or no bytes if it has none. */
  static byte[] readDictionary(InputStream file) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(file.readNBytes(8)).order(ByteOrder.LITTLE_ENDIAN);
    if (header.limit() < 8 || header.getInt() != DICTIONARY_FRAME) {
      return new byte[0];
    }
    long length = Integer.toUnsignedLong(header.getInt());
    byte[] dictionary = file.readNBytes((int) Math.min(length, MAX_DICTIONARY + 1));
    if (Zstandard.isAt(new String(dictionary, 0, Math.min(dictionary.length, 4), ISO_8859_1))) {
      try (InputStream in = Zstandard.decompress(new ByteArrayInputStream(dictionary))) {
        dictionary = in.readNBytes(MAX_DICTIONARY + 1);
      } catch (ZstdIOException e) {
        throw badDictionary(e.getMessage());
      }
    }
    if (dictionary.length > MAX_DICTIONARY) {
      throw badDictionary("it is over the limit of " + MAX_DICTIONARY + " bytes");
    }
    return dictionary;
  }

  private static FormatException badDictionary(@Nullable String problem) {
    return new FormatException("the Zstandard dictionary cannot be read: " + problem);
  }

  @Override
  void beginMember() {
    inFrame = true;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    while (inFrame) {
      boolean more = refill();
      ByteBuffer output = ByteBuffer.wrap(bytes, offset, length);
      try {
        inFrame = !zstd.decompressByteBufferStream(output, input);
      } catch (ZstdException e) {
        throw new FormatException("the Zstandard data is corrupt: " + e.getMessage());
      }
      int read = output.position() - offset;
      if (read > 0) {
        produced += read;
        return read;
      }
      if (inFrame && !more) {
        throw FormatException.endOfFile();
      }
    }
    return -1;
  }

  @Override
  public void end() {
    zstd.close();
  }
}
