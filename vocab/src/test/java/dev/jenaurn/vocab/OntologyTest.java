package dev.jenaurn.vocab;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OntologyTest {
  private final Model ontology = URN.ontology();
  private final Set<Resource> terms =
      ontology.listSubjects().filterKeep(OntologyTest::isOurs).toSet();

  @Test
  void theConstantsAreExactlyTheTermsOfTheOntology() throws IllegalAccessException {
    Map<String, Resource> constants = new HashMap<>();
    for (Field field : URN.class.getFields()) {
      if (field.get(null) instanceof Resource term) {
        constants.put(field.getName(), term);
      }
    }
    assertThat(constants.values()).containsExactlyInAnyOrderElementsOf(terms);
    assertThat(constants)
        .allSatisfy(
            (name, term) -> {
              assertThat(term.getURI()).isEqualTo(URN.NS + name);
              assertThat(term instanceof Property)
                  .isEqualTo(
                      ontology.contains(term, RDF.type, RDF.Property)
                          || ontology.contains(term, RDF.type, URN.PropertyFunction));
            });
  }

  @Test
  void everyTermHasATypeALabelAndAComment() {
    assertThat(terms)
        .isNotEmpty()
        .allMatch(term -> term.hasProperty(RDF.type))
        .allMatch(term -> term.hasProperty(RDFS.label))
        .allMatch(term -> term.hasProperty(RDFS.comment));
  }

  @Test
  void theDocumentsUseOnlyTermsThatTheOntologyDefines() {
    List<RDFNode> used =
        Stream.of(ontology, URN.shapes(), URN.namespaces())
            .flatMap(model -> model.listStatements().toList().stream())
            .flatMap(s -> Stream.of(s.getSubject(), s.getPredicate(), s.getObject()))
            .filter(OntologyTest::isOurs)
            .toList();
    assertThat(used).isNotEmpty().isSubsetOf(terms);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ontology.ttl", "shapes.ttl", "namespaces.ttl"})
  void parsesWithoutAWarning(String file) {
    Model model =
        RDFParser.source(URN.class.getResourceAsStream(file))
            .lang(Lang.TURTLE)
            .errorHandler(ErrorHandlerFactory.errorHandlerExceptions())
            .toModel();
    assertThat(model.size()).isPositive();
  }

  @Test
  void changingACopyLeavesTheNextOneWhole() {
    long size = ontology.size();
    ontology.removeAll();
    assertThat(URN.ontology().size()).isEqualTo(size);
  }

  private static boolean isOurs(RDFNode node) {
    return node.isURIResource() && node.asResource().getURI().startsWith(URN.NS);
  }
}
