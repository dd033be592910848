package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import java.lang.ref.SoftReference;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the archives say of a dated name. Immutable. */
public abstract sealed class Resolution {
  private final Report report;

  /** What every outcome has. */
  record Report(DatedName name, String message, List<ArchiveException> failures) {}

  /** The chosen capture and the evidence for it. */
  record Choice(
      Capture capture,
      Match match,
      boolean bracketed,
      boolean settled,
      boolean damaged,
      boolean inferred,
      List<Capture> redirects,
      Optional<String> location,
      Optional<Instant> cachedAt) {}

  private Resolution(Report report) {
    this.report = report;
  }

  /** The name that was asked for. */
  public final DatedName name() {
    return report.name();
  }

  /** The outcome in words for a user, with any captures that were passed over and any failures. */
  public final String message() {
    return report.message();
  }

  /**
   * The archives that failed or withheld the URL, and the captures that were damaged. Where a
   * capture was chosen despite these, a better one may exist.
   */
  public final List<ArchiveException> failures() {
    return report.failures();
  }

  @Override
  public final String toString() {
    return name() + ": " + message();
  }

  /** An outcome for which a capture was chosen. */
  public abstract static sealed class Captured extends Resolution {
    private final Choice choice;

    private Captured(Report report, Choice choice) {
      super(report);
      this.choice = choice;
    }

    /** The capture at the end of any redirects, with the time and URL that were really served. */
    public final Capture capture() {
      return choice.capture();
    }

    /** How the capture's time stands to the name's instant. */
    public final Match match() {
      return choice.match();
    }

    /**
     * Whether the captures on both sides of the instant have this capture's digest, which is good
     * evidence of the state at the instant itself. False where an archive lists no digests.
     */
    public final boolean isBracketed() {
      return choice.bracketed();
    }

    /** Whether every archive answered, and no capture newer than all they hold could win. */
    public final boolean isSettled() {
      return choice.settled();
    }

    /**
     * Whether the capture is cut off or corrupt, which only {@link Resolver#withAcceptDamaged}
     * allows. The damage is among the {@link #failures}.
     */
    public final boolean isDamaged() {
      return choice.damaged();
    }

    /**
     * Whether the target of one of the {@link #redirects} is {@linkplain Content#isRedirectInferred
     * inferred}.
     */
    public final boolean hasInferredRedirect() {
      return choice.inferred();
    }

    /**
     * When the archives were asked, if the answer rests on the {@linkplain Resolver#withDiskCache
     * cache on disk}.
     */
    public final Optional<Instant> cachedAt() {
      return choice.cachedAt();
    }

    /** The archived redirects that led to the capture, in the order followed. */
    public final List<Capture> redirects() {
      return choice.redirects();
    }

    /** Where the capture is on the web, with the name's fragment. Empty for one in a file. */
    public final Optional<String> location() {
      return choice.location();
    }
  }

  /** A capture holds the resource. */
  public static final class Found extends Captured {
    // Soft, so that a caller can keep a million answers without their bodies.
    private final SoftReference<Probe> probe;

    private final Probe.Opener opener;
    private final Verification verification;

    Found(Report report, Choice choice, Probe probe, Probe.Opener opener) {
      super(report, choice);
      this.opener = opener;
      this.probe = new SoftReference<>(probe);
      this.verification = probe.verification();
    }

    /**
     * What checking the body has shown. One of over 2 MiB is checked only as it is read, and then
     * its {@link Content#verification} tells.
     */
    public Verification verification() {
      return verification;
    }

    /** Whether the body was read, and has the digest that its archive has for it. */
    public boolean isVerified() {
      return verification == Verification.VERIFIED;
    }

    /**
     * Opens the capture. A body of up to 2 MiB was read while resolving and is not fetched again.
     *
     * @throws ArchiveException also when the archive has come to serve another capture in its place
     */
    public Content open() throws ArchiveException {
      Probe kept = probe.get();
      if (kept != null && kept.body() != null) {
        return Content.of(kept.capture(), kept.status(), kept.contentType(), kept.body())
            .withVerification(this::verification);
      }
      return Probe.requireSame(capture(), opener.open());
    }

    int bytesHeld() {
      Probe kept = probe.get();
      return kept == null ? 0 : kept.weight();
    }
  }

  /** The site answered 404 or 410: at that date the resource was gone. */
  public static final class Gone extends Captured {
    Gone(Report report, Choice choice) {
      super(report, choice);
    }
  }

  /** No capture fits, and {@link Resolver#withLiveFallback} points at the live web instead. */
  public static final class Live extends Resolution {
    private final String location;

    Live(Report report, String location) {
      super(report);
      this.location = location;
    }

    /** The http or https URL in the name, with its fragment. It has not been fetched. */
    public String location() {
      return location;
    }
  }

  /** Every archive answered, and no capture fits. */
  public static final class NotArchived extends Resolution {
    private final @Nullable Duri earliest;

    NotArchived(Report report, @Nullable Duri earliest) {
      super(report);
      this.earliest = earliest;
    }

    /** The name of the earliest capture, where there is one and the look-up came across it. */
    public Optional<Duri> earliest() {
      return Optional.ofNullable(earliest);
    }
  }

  /** An archive withholds the URL, and no other has a capture that fits. */
  public static final class Blocked extends Resolution {
    Blocked(Report report) {
      super(report);
    }
  }

  /** There is no telling whether the name is archived. Asking again may give an answer. */
  public static final class Failed extends Resolution {
    Failed(Report report) {
      super(report);
    }

    /** Whether an archive ran out of time, as opposed to answering with an error. */
    public boolean isTimeout() {
      return failures().stream().anyMatch(failure -> failure.reason() == Reason.TIMEOUT);
    }
  }
}
