package dev.jenaurn.archive;

/** What an archived HTTP status says about the resource. */
final class Statuses {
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

  /**
   * The reply tells of the crawler's visit and not of the resource: 429 and 5xx, and likewise 304,
   * 403 and the rest.
   */
  static boolean yields(int status) {
    return !isContent(status) && !isRedirect(status) && !isGone(status);
  }

  static boolean isListedAsYielding(Capture capture) {
    return yields(capture.status().orElse(200));
  }

  static boolean isListedAsRedirect(Capture capture) {
    return isRedirect(capture.status().orElse(200));
  }
}
