package dev.latchkey.client;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String API = "dev.latchkey.client";

  /** From the top. A package uses only the rows below its own. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of(API),
          internal("credits", "shop", "offline", "update"),
          internal("account"),
          internal("license"),
          internal("net", "store"),
          internal("device", "problem"),
          internal("i18n"));

  private static final JavaClasses CLIENT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(API);

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.latchkey.(**)").should().beFreeOfCycles().check(CLIENT);
  }

  @Test
  void eachPackageUsesOnlyTheLayersBelowIt() {
    for (int row = 1; row < LAYERS.size(); row++) {
      for (String name : LAYERS.get(row)) {
        String[] notBelow =
            packagesOf(row + 1).filter(it -> !it.equals(name)).toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage(name)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(notBelow)
            .check(CLIENT);
      }
    }
  }

  @Test
  void everyPackageIsInALayer() {
    classes()
        .should()
        .resideInAnyPackage(packagesOf(LAYERS.size()).toArray(String[]::new))
        .check(CLIENT);
  }

  private static Stream<String> packagesOf(int topRows) {
    return LAYERS.stream().limit(topRows).flatMap(List::stream);
  }

  private static List<String> internal(String... names) {
    return Stream.of(names).map(name -> API + ".internal." + name).toList();
  }
}
