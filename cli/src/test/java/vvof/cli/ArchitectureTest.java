package vvof.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of("vvof.geometry..", "vvof.solver..", "vvof.io..", "vvof.cases..", "vvof.cli..");

  /** Each module's internal packages. One may use only those before it. */
  private static final Map<String, List<String>> PACKAGES =
      Map.of(
          "vvof.solver",
              List.of(
                  "support",
                  "grid",
                  "band",
                  "fit",
                  "solid",
                  "wall",
                  "reconstruction",
                  "advection",
                  "moment",
                  "measure",
                  "speed",
                  "diffusion",
                  "crystal",
                  "front",
                  "step",
                  "rest",
                  "coarse",
                  "doubt",
                  "meniscus",
                  "drainage",
                  "fluid"),
          "vvof.io",
              List.of(
                  "files", "text", "table", "mesh", "voxel", "image", "array", "field", "folder",
                  "vtk", "report"),
          "vvof.cases",
              List.of(
                  "formula", "toml", "shape", "model", "result", "source", "run", "output",
                  "study"));

  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("vvof");

  @Test
  void dependenciesPointOneWay() {
    for (int n = 1; n < LAYERS.size(); n++) {
      String[] above = LAYERS.subList(n, LAYERS.size()).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(n - 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .check(CODE);
    }
  }

  @Test
  void aPackageUsesOnlyThoseBeforeItAndNotItsPublicPackage() {
    PACKAGES.forEach(
        (module, order) -> {
          List<String> later = new ArrayList<>(List.of(module));
          for (int n = order.size() - 1; n >= 0; n--) {
            String name = module + ".internal." + order.get(n);
            noClasses()
                .that()
                .resideInAPackage(name)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(later.toArray(String[]::new))
                .check(CODE);
            later.add(name);
          }
          classes()
              .that()
              .resideInAPackage(module + "..")
              .should()
              .resideInAnyPackage(later.toArray(String[]::new))
              .check(CODE);
        });
  }

  @Test
  void theSolversMachineryStaysInsideIt() {
    noClasses()
        .that()
        .resideOutsideOfPackage("vvof.solver..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("vvof.solver.internal..")
        .check(CODE);
  }

  @Test
  void geometryNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage("vvof.geometry..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("vvof.geometry..", "java..", "org.jspecify..")
        .check(CODE);
  }

  @Test
  void theNumericsKnowNothingOfFiles() {
    noClasses()
        .that()
        .resideInAnyPackage("vvof.geometry..", "vvof.solver..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
        .check(CODE);
  }

  @Test
  void onlyTheCommandLineUsesTheConsole() {
    noClasses()
        .that()
        .resideOutsideOfPackage("vvof.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(CODE);
  }
}
