package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** WARC files under a folder. */
record WarcFolder(Path folder, String archive) implements WarcStore {
  static WarcStore open(String base, String archive) throws IOException {
    Path folder = Path.of(base).toAbsolutePath().normalize();
    if (!Files.isDirectory(folder)) {
      throw new IOException(archive + ": there is no folder " + folder + " for its WARC files");
    }
    return new WarcFolder(folder, archive);
  }

  @Override
  public InputStream open(String name, long offset, long length) throws ArchiveException {
    try {
      Path file = folder.resolve(name).normalize();
      if (!file.startsWith(folder)) {
        throw WarcStore.outside(archive, name, folder);
      }
      if (!Files.isRegularFile(file) || Files.size(file) <= offset) {
        String message = file + " is missing, or ends before offset " + offset;
        throw new ArchiveException(archive, Reason.DAMAGED, message);
      }
      return Channels.newInputStream(FileChannel.open(file).position(offset));
    } catch (InvalidPathException e) {
      throw WarcStore.outside(archive, name, folder);
    } catch (ArchiveException e) {
      throw e;
    } catch (IOException e) {
      throw new ArchiveException(archive, Reason.FAILED, name + " cannot be read: " + e, e);
    }
  }
}
