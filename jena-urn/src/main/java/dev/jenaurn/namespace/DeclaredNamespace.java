package dev.jenaurn.namespace;

import dev.jenaurn.name.Flaw;
import dev.jenaurn.name.Namespace;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rules that one declaration gives. */
record DeclaredNamespace(
    String nid, IgnoredCharacters ignored, NssPattern pattern, @Nullable UrlTemplate url)
    implements Namespace {
  @Override
  public String normalize(String nss, Consumer<Flaw> flaws) {
    return pattern.foldCase(ignored.removeFrom(nss), flaws).orElse(nss);
  }

  @Override
  public Optional<String> toUrl(String nss) {
    return url == null ? Optional.empty() : Optional.of(url.expand(nss));
  }

  @Override
  public Optional<String> fromUrl(String address) {
    return url == null ? Optional.empty() : url.nssOf(address);
  }
}
