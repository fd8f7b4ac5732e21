package dev.latchkey.server;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.latchkey.embeddedstore.EmbeddedStore;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.server.sales.catalog.Goods;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Maven keeps the embedded store and the sandbox from using the server: it is built after them. */
class ArchitectureTest {
  private static final String ROOT = "dev.latchkey.server.";

  /** The server's first level of folders, from the top. Each uses only those after it. */
  private static final List<String> LAYERS =
      List.of("cli", "ui", "compat", "backoffice", "goods", "sales", "services", "platform");

  private static final JavaClasses SERVER = new ClassFileImporter().importPath("target/classes");

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(packagesOf(LAYERS)).check(SERVER);
  }

  @Test
  void arrowsPointDownOnly() {
    for (int row = 1; row < LAYERS.size(); row++) {
      noClasses()
          .that()
          .resideInAPackage(ROOT + LAYERS.get(row) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packagesOf(LAYERS.subList(0, row)))
          .check(SERVER);
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching(ROOT + "(**)").should().beFreeOfCycles().check(SERVER);
    slices()
        .matching("dev.latchkey.(**)")
        .should()
        .beFreeOfCycles()
        .check(new ClassFileImporter().importPackagesOf(EmbeddedStore.class, Sandbox.class));
  }

  /** Also where each package of one uses another package of the other. */
  @Test
  void noFeaturesFormACycle() {
    slices().matching(ROOT + "(*).(*)..").should().beFreeOfCycles().check(SERVER);
  }

  @Test
  void onlyTheCommandsKnowTheSandbox() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + "cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.latchkey.sandbox..")
        .check(SERVER);
  }

  @Test
  void aRepositoryCallsNoService() {
    noClasses()
        .that()
        .haveSimpleNameEndingWith("Repository")
        .should()
        .dependOnClassesThat()
        .haveSimpleNameEndingWith("Service")
        .check(SERVER);
  }

  @Test
  void rulesAndModelsUseNoDatabase() {
    noClasses()
        .that()
        .resideInAnyPackage("..rules", "..model")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.mongodb..")
        .check(SERVER);
  }

  /** A kind's own feature may ask for its own type. Elsewhere, the compiler must see every case. */
  @Test
  void codeThatServesAllGoodsDoesNotTestForTheirTypes() {
    assertThat(
            SERVER.that(resideOutsideOfPackages(ROOT + "goods..", ROOT + "sales.catalog")).stream()
                .flatMap(type -> type.getInstanceofChecks().stream())
                .filter(check -> check.getRawType().isAssignableTo(Goods.class)))
        .isEmpty();
  }

  @Test
  void aPackageReadsAtAGlance() {
    assertThat(
            SERVER.stream()
                .filter(type -> type.isTopLevelClass() && !type.getName().endsWith("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .isNotEmpty()
        .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(24));
  }

  private static String[] packagesOf(List<String> layers) {
    return layers.stream().map(layer -> ROOT + layer + "..").toArray(String[]::new);
  }
}
