package io.swarmcast;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.swarmcast.task.WorkUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the ground up. The root package is "". */
  private static final List<List<String>> FLOORS =
      List.of(
          List.of("core"),
          List.of("series", "search", "stats", "kernel", "wire", "optimise", "plugin"),
          List.of(
              "model",
              "learn",
              "features",
              "prepare",
              "treat",
              "covariate",
              "structural",
              "select",
              "task",
              "problem",
              "io"),
          List.of("method", "strategy", "interval", "hierarchy"),
          List.of("pipeline", "backtest", "wording", "review", "anomaly", "track", "tune"),
          List.of("job", "modelfile", "planning"),
          List.of("engine", "report"),
          List.of("", "cluster", "folder", "live"),
          List.of("service"),
          List.of("cli"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              place -> !place.contains("/test-classes/") && !place.contains("-tests.jar"))
          .importPackages("io.swarmcast");

  private static int floorOf(String packageName) {
    String name = packageName.replaceAll("^io\\.swarmcast\\.?", "");
    String top =
        FLOORS.stream().anyMatch(floor -> floor.contains(name))
            ? name
            : name.replaceAll("\\..*", "");
    return IntStream.range(0, FLOORS.size())
        .filter(floor -> FLOORS.get(floor).contains(top))
        .findFirst()
        .orElseThrow(() -> new AssertionError(packageName + " has no floor"));
  }

  @Test
  void noPackageImportsAHigherFloorAndNoneBelowTheEngineImportsAkka() {
    List<String> violations = new ArrayList<>();
    for (JavaClass source : CLASSES) {
      int floor = floorOf(source.getPackageName());
      source
          .getDirectDependenciesFromSelf()
          .forEach(
              dependency -> {
                String target = dependency.getTargetClass().getBaseComponentType().getPackageName();
                boolean tooHigh = target.startsWith("io.swarmcast") && floorOf(target) > floor;
                if (tooHigh
                    || (target.startsWith("akka") && floor < floorOf("io.swarmcast.engine"))) {
                  violations.add(dependency.getDescription());
                }
              });
    }
    assertThat(CLASSES).hasSizeGreaterThan(100);
    assertThat(violations).isEmpty();
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.swarmcast.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(CLASSES).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
  }

  @Test
  void nothingCallsMathWhoseResultMayDifferBetweenMachines() {
    for (String function :
        List.of("exp", "expm1", "log", "log10", "log1p", "sin", "cos", "tan", "tanh", "cbrt")) {
      noClasses().should().callMethod(Math.class, function, double.class).check(CLASSES);
    }
    noClasses().should().callMethod(Math.class, "pow", double.class, double.class).check(CLASSES);
  }

  @Test
  void everyUnitOfWorkIsARecord() {
    assertThat(
            CLASSES.stream()
                .filter(type -> !type.isInterface() && type.isAssignableTo(WorkUnit.class)))
        .isNotEmpty()
        .allMatch(JavaClass::isRecord);
  }

  @Test
  void thePipelineKnowsNoMethodByName() {
    noClasses()
        .that()
        .resideInAPackage("io.swarmcast.pipeline..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.swarmcast.method.auto..")
        .check(CLASSES);
  }
}
