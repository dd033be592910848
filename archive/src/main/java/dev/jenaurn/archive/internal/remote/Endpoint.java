package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import dev.jenaurn.archive.internal.url.Addresses;
import dev.jenaurn.internal.values.References;
import java.io.IOException;
import java.net.URI;
import java.util.List;

/**
 * The address in the string that names an archive.
 *
 * @param address without a user name and password, which have become the authorization
 */
record Endpoint(String address, ArchiveOptions options) {
  /**
   * @param form how this kind of archive is named, for the message
   */
  static Endpoint parse(String text, String form, ArchiveOptions options) throws IOException {
    URI uri =
        References.webUri(text.strip())
            .orElseThrow(
                () ->
                    new IOException(
                        "\"%s\" is not an http or https URL, as it must be in %s"
                            .formatted(text.replaceFirst("(^|//)[^/].*@", "$1"), form)));
    if (uri.getRawUserInfo() == null) {
      return new Endpoint(uri.toString(), options);
    }
    String basic = Addresses.basicAuthorization(uri).orElseThrow();
    String address = uri.toString();
    int authority = address.indexOf("//") + 2;
    return new Endpoint(
        address.substring(0, authority)
            + address.substring(authority + uri.getRawUserInfo().length() + 1),
        options.withAuthorization(basic));
  }

  /** An address to which paths are added, so it has no query and no slash at its end. */
  static Endpoint parseBase(String text, String form, ArchiveOptions options) throws IOException {
    Endpoint given = parse(text, form, options);
    if (given.address().contains("?")) {
      throw new IOException("the URL in " + form + " must not have a query");
    }
    return new Endpoint(given.address().replaceFirst("/+$", ""), given.options());
  }

  URI uri() {
    return URI.create(address);
  }

  ArchiveClient connect(String archive) {
    return new ArchiveClient(archive, List.of(uri()), options);
  }
}
