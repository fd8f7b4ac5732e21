package dev.latchkey.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "dev.latchkey.server.";

  /** From the top. A package may use only those in lower rows. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("cli"),
          List.of("portal", "reports", "transfer", "retention", "backup"),
          List.of("shop", "console", "compat", "sandbox", "appstore"),
          List.of("support", "integrity"),
          List.of("subscriptions"),
          List.of("licenses", "credits", "quotes"),
          List.of("orders"),
          List.of("accounts"),
          List.of("catalog", "payments", "outbox", "webhooks", "documents"),
          List.of("setup"),
          List.of("staff"),
          List.of("crypto", "pages"),
          List.of("web"),
          List.of("work"),
          List.of("store"),
          List.of("settings", "values", "disk"));

  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  @Test
  void arrowsPointDownOnly() {
    List<String> upward =
        CLASSES.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> use.getTargetClass().getName().startsWith(ROOT))
            .filter(use -> !feature(use.getOriginClass()).equals(feature(use.getTargetClass())))
            .filter(use -> layer(use.getOriginClass()) >= layer(use.getTargetClass()))
            .map(Object::toString)
            .toList();
    assertThat(CLASSES).isNotEmpty();
    assertThat(upward).isEmpty();
  }

  @Test
  void theSandboxSharesNoCodeWithWhatItTests() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("..sandbox..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..payments..")
        .check(CLASSES);
  }

  private static String feature(JavaClass type) {
    return type.getPackageName().substring(ROOT.length()).split("\\.", -1)[0];
  }

  private static int layer(JavaClass type) {
    return IntStream.range(0, LAYERS.size())
        .filter(row -> LAYERS.get(row).contains(feature(type)))
        .findFirst()
        .orElseThrow(() -> new AssertionError(feature(type) + " has no layer"));
  }
}
