package dev.jenaurn.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.datatype.UrnDatatype;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.NidClass;
import dev.jenaurn.vocab.URN;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ontology and what is registered must agree. The archive module checks its own terms. */
class VocabularyTest {
  private static final Model ONTOLOGY = URN.ontology();

  static Set<String> functions() {
    return namesOf(
        ONTOLOGY.createResource("http://www.w3.org/ns/sparql-service-description#Function"));
  }

  private static Set<String> namesOf(Resource type) {
    return ONTOLOGY
        .listSubjectsWithProperty(RDF.type, type)
        .mapWith(Resource::getLocalName)
        .toSet();
  }

  private static Set<String> under(String prefix, Iterator<String> iris) {
    Set<String> names = new HashSet<>();
    iris.forEachRemaining(
        iri -> {
          if (iri.startsWith(prefix)) {
            names.add(iri.substring(prefix.length()));
          }
        });
    return names;
  }

  @ParameterizedTest
  @ValueSource(strings = {URN.NS, "urn:"})
  void theRegisteredFunctionsAreThoseOfTheOntology(String prefix) {
    Set<String> functions = under(prefix, FunctionRegistry.get().keys());
    Set<String> properties = under(prefix, PropertyFunctionRegistry.get().keys());
    functions.addAll(List.of("resolve", "similarity"));
    properties.addAll(List.of("capture", "history"));
    assertThat(functions).isEqualTo(functions());
    assertThat(properties).isEqualTo(namesOf(URN.PropertyFunction));
  }

  @Test
  void theRegisteredDatatypesAreThoseOfTheOntology() {
    List<String> registered = new ArrayList<>();
    TypeMapper.getInstance()
        .listTypes()
        .forEachRemaining(type -> registered.add(type instanceof UrnDatatype ? type.getURI() : ""));
    assertThat(under(URN.NS, registered.iterator())).isEqualTo(namesOf(RDFS.Datatype));
  }

  @Test
  void eachBuiltInNamespaceIsDescribedWithItsClass() {
    Map<String, String> described = new HashMap<>();
    URN.namespaces()
        .listSubjectsWithProperty(RDF.type, URN.Namespace)
        .forEach(
            namespace ->
                described.put(
                    namespace.getProperty(URN.namespaceId).getString(),
                    upperCase(namespace.getPropertyResourceValue(URN.nidClass).getLocalName())));
    assertThat(described)
        .isEqualTo(
            Namespaces.standard().nids().stream()
                .filter(nid -> NidClass.of(nid) != NidClass.EXPERIMENTAL)
                .collect(Collectors.toMap(nid -> nid, nid -> NidClass.of(nid).name())));
  }

  @Test
  void theClassesOfNidAreThoseOfTheEnum() {
    assertThat(namesOf(URN.NidClass).stream().map(name -> NidClass.valueOf(upperCase(name))))
        .containsExactlyInAnyOrder(NidClass.values());
  }

  private static String upperCase(String name) {
    return name.toUpperCase(Locale.ROOT);
  }
}
