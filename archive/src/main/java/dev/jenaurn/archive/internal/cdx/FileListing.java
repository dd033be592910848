package dev.jenaurn.archive.internal.cdx;

import dev.jenaurn.archive.Damage;
import dev.jenaurn.archive.internal.warc.ArchiveFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The files of an archive as they are now.
 *
 * @param files by the name under which the index knows each
 * @param unreadable the folders that could not be listed
 */
record FileListing(Map<String, Listed> files, List<Damage> unreadable) {
  /** A file counts as unchanged while its size and time of change are. */
  record Stamp(long size, String modified) {
    static Stamp of(BasicFileAttributes attributes) {
      return new Stamp(attributes.size(), attributes.lastModifiedTime().toInstant().toString());
    }
  }

  record Listed(Path path, Stamp stamp) {
    boolean hasChanged() {
      try {
        return !Stamp.of(Files.readAttributes(path, BasicFileAttributes.class)).equals(stamp);
      } catch (IOException e) {
        return true;
      }
    }
  }

  /** Lists one file of any name, or the archive files under a folder that are not hidden. */
  static FileListing of(Path root) throws IOException {
    FileListing listing = new FileListing(new TreeMap<>(), new ArrayList<>());
    Files.walkFileTree(
        root,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return isHidden(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            if (file.equals(root) && !attributes.isRegularFile()) {
              throw new IOException("it is not a regular file or a folder");
            }
            if (file.equals(root)
                || (!isHidden(file) && ArchiveFiles.hasArchiveName(file.toString()))) {
              if (attributes.isRegularFile()) {
                listing.files.put(name(root, file), new Listed(file, Stamp.of(attributes)));
              } else {
                listing.unreadable.add(new Damage(file, 0, "it is not a regular file"));
              }
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
            if (file.equals(root)) {
              throw e;
            }
            boolean harmless =
                e instanceof NoSuchFileException || e instanceof FileSystemLoopException;
            if (!harmless && !isHidden(file)) {
              listing.unreadable.add(new Damage(file, 0, "it cannot be read: " + e));
            }
            return FileVisitResult.CONTINUE;
          }

          private boolean isHidden(Path path) {
            return !path.equals(root) && String.valueOf(path.getFileName()).startsWith(".");
          }
        });
    return listing;
  }

  private static String name(Path root, Path file) {
    String name = String.valueOf(file.equals(root) ? file.getFileName() : root.relativize(file));
    // Names that the locale cannot decode would otherwise be mistaken for each other.
    return name.indexOf(0xfffd) < 0
        ? name.replace(File.separatorChar, '/')
        : file.toUri().getRawPath();
  }
}
