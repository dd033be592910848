package dev.jenaurn.datatype;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.name.Urn;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.datatypes.DatatypeFormatException;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.rdf.model.Literal;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.vocabulary.DCTerms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrnDatatypeTest {
  @ParameterizedTest
  @CsvSource({
    "URN:ISBN:0-451-45052-3, true, false, false, false",
    "urn:duri:2001:http://a.example/, true, true, false, false",
    "urn:tdb:2001:http://a.example/, true, false, true, false",
    "urn:fdc:a.example:2002:x, true, false, false, true",
    "urn:duri:200113:http://a.example/, false, false, false, false",
    "duri:2001:http://a.example/, false, false, false, false",
    "' urn:ex:a', false, false, false, false",
    "http://a.example/, false, false, false, false"
  })
  void holdsOnlyValidNamesOfItsKind(
      String text, boolean urn, boolean duri, boolean tdb, boolean fdc) {
    assertThat(
            Stream.of(UrnDatatype.URN, UrnDatatype.DURI, UrnDatatype.TDB, UrnDatatype.FDC)
                .map(datatype -> datatype.isValid(text)))
        .containsExactly(urn, duri, tdb, fdc);
  }

  @Test
  void saysWhyALexicalFormIsRefused() {
    assertThatThrownBy(() -> UrnDatatype.URN.parse("urn:isbn:0451450524"))
        .isInstanceOf(DatatypeFormatException.class)
        .hasMessageContaining("check digit");
  }

  @Test
  void equivalentNamesHaveTheSameValueAcrossDatatypes() {
    Literal duri =
        ResourceFactory.createTypedLiteral("urn:duri:2001:http://a.example", UrnDatatype.DURI);
    Literal urn =
        ResourceFactory.createTypedLiteral("URN:DURI:200101:http://A.example/", UrnDatatype.URN);
    Literal other = ResourceFactory.createTypedLiteral("urn:ex:a", UrnDatatype.URN);
    Literal illTyped =
        ResourceFactory.createTypedLiteral("urn:duri:2001:http://a.example", UrnDatatype.TDB);
    Literal uri =
        ResourceFactory.createTypedLiteral(
            "urn:duri:2001:http://a.example/", XSDDatatype.XSDanyURI);
    assertThat(List.of(duri, urn, other, illTyped, uri))
        .filteredOn(term -> term.sameValueAs(duri) || duri.sameValueAs(term))
        .containsExactly(duri, urn);
    assertThat(duri.sameValueAs(urn) && urn.sameValueAs(duri)).isTrue();
  }

  @Test
  void aModelFindsALiteralUnderAnySpellingAndKeepsItsOwn() {
    Model model = ModelFactory.createDefaultModel();
    Resource book = model.createResource();
    book.addProperty(
        DCTerms.identifier, model.createTypedLiteral(Urn.parse("URN:ISBN:0-451-45052-3#p1")));
    Literal respelled = model.createTypedLiteral("urn:isbn:9780451450524", UrnDatatype.URN);

    assertThat(model.contains(book, DCTerms.identifier, respelled)).isTrue();
    assertThat(model.listSubjectsWithProperty(DCTerms.identifier, respelled).toList())
        .containsExactly(book);
    Literal stored = book.getProperty(DCTerms.identifier).getLiteral();
    assertThat(stored.getLexicalForm()).isEqualTo("URN:ISBN:0-451-45052-3#p1");
    assertThat(stored.getValue()).isEqualTo(Urn.parse("urn:isbn:9780451450524"));
  }
}
