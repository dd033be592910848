package dev.jenaurn.cli;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.jenaurn.testing.Checkout;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Holds the directions in which the modules depend on each other and on libraries. */
class ArchitectureTest {
  private static final Map<String, JavaClasses> MODULES =
      Map.of(
          "vocab", read("vocab"),
          "rdf", read("rdf"),
          "jena-urn", read("jena-urn"),
          "archive", read("archive"),
          "links", read("links"),
          "fuseki-module", read("fuseki-module"),
          "cli", read("cli"));

  private static final JavaClasses SHIPPED = shipped();

  /** The internal types that other modules may use, by the module that has them. */
  private static final Map<String, String> DOORS =
      Map.of(
          "rdf",
              "Copyable Format Payload Percent RdfEdit RdfLimits RdfSource References TextFiles Words",
          "jena-urn", "Amounts AtomicFile HttpDates Terms Timestamps Upkeep VersionGuard Workers",
          "archive",
              "AddressSource CacheFolder HumanDates Link LocalArchive RequestScope Requisite Setting Transport Urc0 UrlMatch WebPage");

  @Test
  void aModulesInternalsAreUsedOnlyThroughItsFewDoors() {
    Map<String, String> owners = new HashMap<>();
    MODULES.forEach((module, types) -> types.forEach(type -> owners.put(type.getName(), module)));
    Map<String, Set<String>> used = new HashMap<>();
    for (JavaClass user : SHIPPED) {
      for (Dependency use : user.getDirectDependenciesFromSelf()) {
        String target =
            use.getTargetClass().getBaseComponentType().getName().replaceFirst("\\$.*", "");
        String owner = owners.get(target);
        if (owner != null
            && target.contains(".internal.")
            && !owner.equals(owners.get(user.getName()))) {
          used.computeIfAbsent(owner, module -> new TreeSet<>())
              .add(target.substring(target.lastIndexOf('.') + 1));
        }
      }
    }
    assertThat(used.keySet()).isEqualTo(DOORS.keySet());
    used.forEach(
        (module, doors) ->
            assertThat(String.join(" ", doors)).as(module).isEqualTo(DOORS.get(module)));
    assertThat(used.values().stream().flatMap(Set::stream)).hasSizeLessThanOrEqualTo(30);
  }

  @Test
  void rdfIsParsedInOneModuleWhichKnowsNoNamesAndNoNetwork() {
    usesNone(
        "rdf",
        "dev.jenaurn.name..",
        "dev.jenaurn.vocab..",
        "org.apache.jena.http..",
        "java.net.http..",
        "org.jsoup..");
    for (String module : List.of("jena-urn", "archive", "fuseki-module", "cli")) {
      usesNone(module, "com.apicatalog..", "org.xml.sax..");
    }
  }

  private static JavaClasses read(String module) {
    return new ClassFileImporter().importPath(Checkout.file(module + "/target/classes"));
  }

  private static void usesNone(String module, String... packages) {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages)
        .check(MODULES.get(module));
  }

  @Test
  void theVocabularyUsesJenaCoreAlone() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..",
            "org.jspecify..",
            "dev.jenaurn.vocab",
            "org.apache.jena.rdf.model",
            "org.apache.jena.sys")
        .check(MODULES.get("vocab"));
  }

  @Test
  void namesUseNoJena() {
    classes()
        .that()
        .resideInAPackage("dev.jenaurn.name")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "",
            "java..",
            "org.jspecify..",
            "org.threeten.extra..",
            "dev.jenaurn.name",
            "dev.jenaurn.internal.values",
            "dev.jenaurn.internal.notation")
        .check(MODULES.get("jena-urn"));
  }

  @Test
  void theFunctionsUseNoArchiveAndNoNetwork() {
    usesNone(
        "jena-urn",
        "dev.jenaurn.archive..",
        "dev.jenaurn.fuseki..",
        "dev.jenaurn.cli..",
        "org.netpreserve..",
        "org.jsoup..",
        "org.apache.jena.fuseki..",
        "org.apache.jena.http..",
        "java.net.http..");
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.net\\.(URL|.*Connection|.*Socket.*|Inet.*)")
        .check(MODULES.get("jena-urn"));
  }

  @Test
  void theArchivesUseNoFuseki() {
    usesNone(
        "archive",
        "dev.jenaurn.fuseki..",
        "dev.jenaurn.cli..",
        "org.apache.jena.fuseki..",
        "org.eclipse.jetty..",
        "jakarta.servlet..");
  }

  @Test
  void capturesAreFoundWithoutRdfAndRdfIsReadWithoutSparql() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.jenaurn.archive", "dev.jenaurn.archive.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.jenaurn.archive.rdf..", "dev.jenaurn.archive.sparql..")
        .check(MODULES.get("archive"));
    noClasses()
        .that()
        .resideInAPackage("dev.jenaurn.archive.rdf..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.jenaurn.archive.sparql..")
        .check(MODULES.get("archive"));
  }

  @Test
  void theModuleUsesNeitherTheCommandNorWhatMovedInFuseki6() {
    usesNone(
        "fuseki-module", "dev.jenaurn.cli..", "picocli..", "org.apache.jena.fuseki.main.cmds..");
  }

  @Test
  void thePublicApiShowsNothingInternalAndNoBundledLibrary() {
    Stream<JavaClass> shown =
        all()
            .filter(resideOutsideOfPackage("..internal.."))
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream());
    assertThat(shown)
        .anyMatch(resideInAPackage("dev.jenaurn.name"))
        .noneMatch(
            resideInAnyPackage(
                "..internal..",
                "org.netpreserve..",
                "org.threeten..",
                "org.jsoup..",
                "com.google.re2j.."));
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.jenaurn.(**)").should().beFreeOfCycles().check(SHIPPED);
  }

  @Test
  void reflectionAndPrivatePartsAreUsedOnlyInEachModulesCompatPackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.compat")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.lang.reflect..",
            "org.apache.commons.lang3.reflect..",
            "sun..",
            "org.eclipse.jetty..internal..",
            "org.apache.jena.dboe..",
            "org.apache.jena.tdb2.store..",
            "org.apache.jena.tdb2.sys..",
            "org.apache.shiro..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(MethodHandles.class)
        .orShould()
        .callMethodWhere(target(owner(type(Class.class))).and(target(name("forName"))))
        .check(SHIPPED);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(all().map(JavaClass::getPackage).distinct())
        .isNotEmpty()
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }

  private static JavaClasses shipped() {
    return new ClassFileImporter()
        .importPaths(
            MODULES.keySet().stream()
                .map(module -> Checkout.file(module + "/target/classes"))
                .toList());
  }

  private static Stream<JavaClass> all() {
    return MODULES.values().stream().flatMap(JavaClasses::stream);
  }
}
