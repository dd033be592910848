package dev.jenaurn.archive;

import dev.jenaurn.archive.internal.body.Digests;

/** What an archived HTTP status says about the resource. */
final class Statuses {
  /** With an empty body, this is the challenge that AWS's firewall sends to bots. */
  static final int ACCEPTED = 202;

  private Statuses() {}

  /** The body is the resource. That of a 206 is only a part of it. */
  static boolean isContent(int status) {
    return status / 100 == 2 && status != 206;
  }

  static boolean isRedirect(int status) {
    return status / 100 == 3 && status != 304;
  }

  static boolean isGone(int status) {
    return status == 404 || status == 410;
  }

  /** Why a capture with this status is skipped. */
  static String describe(int status) {
    return "an archived " + (status == ACCEPTED ? "empty " : "") + status;
  }

  /**
   * Whether the site sent the crawler away, which says nothing of the resource: 429, 5xx, 403, 304,
   * an empty 202 and the like. Such a capture is skipped, and the next is used.
   */
  static boolean isListedAsYielding(Capture capture) {
    int status = capture.status().orElse(200);
    if (status == ACCEPTED) {
      return capture.digest().filter(Digests::isOfEmptyBody).isPresent();
    }
    // Only opening a 206 shows whether its range is the whole body.
    return status / 100 != 2 && !isRedirect(status) && !isGone(status);
  }

  static boolean isListedAsRedirect(Capture capture) {
    return isRedirect(capture.status().orElse(200));
  }
}
