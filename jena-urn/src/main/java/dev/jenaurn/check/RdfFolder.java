package dev.jenaurn.check;

import dev.jenaurn.file.internal.Format;
import dev.jenaurn.file.internal.RdfSource;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The RDF files in a folder and below it.
 *
 * @param files those with the extension of an RDF syntax, and the {@code .owl}, {@code .xml} and
 *     {@code .json} files that hold RDF; sorted
 * @param others how many other files there are
 */
public record RdfFolder(List<Path> files, long others) {
  /**
   * Looks through a folder. Hidden files and folders, such as {@code .git}, are not entered.
   *
   * @throws IOException if a folder in it cannot be read
   */
  public static RdfFolder of(Path folder) throws IOException {
    List<Path> all = new ArrayList<>();
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
            return isHidden(inner) && !inner.equals(folder)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!isHidden(file) && !attributes.isOther()) {
              all.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
            if (e instanceof FileSystemLoopException) {
              return FileVisitResult.CONTINUE;
            }
            throw e;
          }
        });
    List<Path> rdf = all.stream().filter(RdfFolder::isRdf).sorted().toList();
    return new RdfFolder(rdf, all.size() - rdf.size());
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }

  private static boolean isRdf(Path file) {
    String name = String.valueOf(file.getFileName());
    if (Format.ofFile(name).isPresent()) {
      return true;
    } else if (!name.matches("(?i).*\\.(owl|xml|json)(\\.(gz|bz2|xz))?")) {
      return false;
    }
    try {
      return RdfSource.opensAsRdf(file);
    } catch (IOException e) {
      // The check will try it too, and report the failure.
      return true;
    }
  }
}
