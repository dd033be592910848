package dev.jenaurn.archive.rdf;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.check.ArchiveCheck;
import dev.jenaurn.name.DatedName;

/**
 * Has a check look dated names up in a resolver's archives: {@code
 * Checker.standard().withArchives(new ResolverCheck(resolver))}.
 */
public record ResolverCheck(Resolver resolver) implements ArchiveCheck {
  @Override
  public Outcome check(DatedName name) {
    Resolution answer = resolver.resolve(name);
    if (answer instanceof Resolution.Found) {
      return new Resolved();
    } else if (answer instanceof Resolution.Failed) {
      return new ArchiveCheck.Failed(answer.message());
    } else if (answer instanceof Resolution.Gone) {
      return new Unresolved("gone", answer.message());
    }
    return new Unresolved(
        answer instanceof Resolution.Blocked ? "blocked" : "not archived", answer.message());
  }
}
