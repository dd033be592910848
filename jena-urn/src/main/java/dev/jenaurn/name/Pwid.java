package dev.jenaurn.name;

import java.time.Instant;
import java.util.Objects;
import java.util.Optional;

/**
 * One capture in one web archive: {@code urn:pwid:ARCHIVE:TIME:PRECISION:URI}, with the time in
 * UTC. Case is ignored, except in the parts of the URI that keep theirs.
 */
public final class Pwid extends TypedName implements DatedName {
  static final String NID = "pwid";

  static final Rules RULES =
      new Rules(NID) {
        @Override
        String normalize(String name, int nss, Flaws flaws) {
          int archive = endOfPart(name, nss);
          boolean hasArchive = Hosts.countLabels(name, nss, archive) > 0;
          if (!hasArchive) {
            flaws.add(nss, "the archive must be a domain name");
          }
          int time = Math.min(archive + 1, name.length());
          UtcStamp stamp = UtcStamp.at(name, time);
          if (stamp == null
              || !stamp.text().matches("\\d{4}-\\d\\d-\\d\\d(T[\\d:]+(\\.\\d{1,9})?)?Z")) {
            flaws.add(
                time,
                "the time must be YYYY-MM-DD[Thh[:mm[:ss[.fraction]]]]Z, followed by a colon");
            return Hosts.lowerCase(name, nss, archive, false);
          }
          stamp.check(time, flaws);
          int precision = time + stamp.text().length() + 1;
          int uri = Math.min(endOfPart(name, precision) + 1, name.length());
          String normal =
              Edits.replace(
                  Hosts.lowerCase(name, nss, archive, hasArchive),
                  time,
                  precision - 1,
                  stamp.text());
          if (Chars.hasWord(name, precision, "part:") || Chars.hasWord(name, precision, "page:")) {
            normal = Edits.lowerCase(normal, precision, uri);
          } else {
            flaws.add(precision, "the precision must be part or page");
          }
          String decoded = decode(name.substring(uri));
          if (Scan.of(decoded) != null || Uris.normalize(decoded).isEmpty()) {
            flaws.add(uri, "the archived URI must be an absolute URL");
            return normal;
          }
          return lowerCaseSchemeAndHost(normal, uri);
        }

        @Override
        Optional<String> toUrl(Urn name) {
          Pwid pwid = new Pwid(name);
          String digits = pwid.stamp().digits();
          String capture =
              digits.substring(0, Math.min(14, digits.length())) + "/" + pwid.writtenUri();
          return switch (pwid.archive()) {
            case "archive.org", "web.archive.org" -> Optional.of(ReplayUrls.WAYBACK + capture);
            case "arquivo.pt" -> Optional.of("https://arquivo.pt/wayback/" + capture);
            default -> Optional.empty();
          };
        }
      };

  private Pwid(Urn name) {
    super(name);
  }

  /**
   * Reads a name such as {@code
   * urn:pwid:archive.org:2016-01-22T10:08:23Z:page:https://example.org/}.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static Pwid parse(String text) {
    return parse(text, NID, Pwid::from);
  }

  /** The name as a PWID; empty in the cases where {@link #parse} would throw. */
  public static Optional<Pwid> from(Urn name) {
    return repaired(name, NID).map(Pwid::new);
  }

  /** The domain name of the archive that holds the capture. */
  public String archive() {
    return part(0, 2);
  }

  /** {@code part} for one stored file, {@code page} for the page as it is rendered. */
  public String precision() {
    return afterTime().substring(0, "page".length());
  }

  @Override
  public String uri() {
    return Uris.require(writtenUri());
  }

  @Override
  public Instant instant() {
    return stamp().start();
  }

  /** The last nanosecond that the time may stand for, given how finely it is written. */
  public Instant lastInstant() {
    return stamp().end();
  }

  @Override
  public Duri toDuri() {
    return Duri.of(uri(), instant());
  }

  @Override
  public Tdb toTdb() {
    return toDuri().toTdb();
  }

  private UtcStamp stamp() {
    return Objects.requireNonNull(UtcStamp.at(part(1, 2), 0));
  }

  private String afterTime() {
    return part(1, 2).substring(stamp().text().length() + 1);
  }

  private String writtenUri() {
    return decode(afterTime().substring("page:".length()));
  }

  /** A PWID escapes these five characters and no others. */
  private static String decode(String uri) {
    return uri.replace("%5B", "[")
        .replace("%5D", "]")
        .replace("%3F", "?")
        .replace("%23", "#")
        .replace("%25", "%");
  }

  private static String lowerCaseSchemeAndHost(String name, int uri) {
    int colon = name.indexOf(':', uri);
    String lower = Edits.lowerCase(name, uri, colon);
    if (!name.startsWith("//", colon + 1)) {
      return lower;
    }
    int end = colon + 3;
    while (end < name.length()
        && name.charAt(end) != '/'
        && !name.startsWith("%3F", end)
        && !name.startsWith("%23", end)) {
      end++;
    }
    return Edits.lowerCase(lower, Hosts.startOfHost(name, colon + 3, end), end);
  }
}
