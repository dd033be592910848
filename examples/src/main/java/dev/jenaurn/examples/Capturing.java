package dev.jenaurn.examples;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.links.capture.CaptureOutcome;
import dev.jenaurn.links.capture.Capturer;
import java.io.IOException;
import java.nio.file.Path;

/** Saves a live page in a folder of WARC files, and reads it back by its dated name. */
public final class Capturing {
  private Capturing() {}

  /** Takes a URL and a folder. */
  public static void main(String[] args) throws IOException {
    CaptureOutcome outcome = Capturer.into(Path.of(args[1])).capture(args[0]);
    if (outcome instanceof CaptureOutcome.Stored page) {
      try (Resolver resolver = Resolver.of(args[1])) {
        System.out.println(resolver.resolve(page.name()));
      }
    } else {
      System.out.println(outcome);
    }
  }
}
