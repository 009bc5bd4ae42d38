package io.swarmcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.swarmcast.Jobs;
import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.core.setting.SettingCatalog;
import io.swarmcast.method.catalog.Methods;
import io.swarmcast.report.JobOutput;
import io.swarmcast.service.Api;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/**
 * Compares what users rely on with its record in src/system-tests/test/resources/contract. A line
 * that is gone is a break. New lines are added to the record by {@code mvn test -Dtest=ContractTest
 * -Drecord=true}, which removes none.
 */
class ContractTest {
  private static void assertRecorded(String name, Stream<String> lines) throws IOException {
    Path file = Path.of("src/system-tests/test/resources/contract", name + ".txt");
    Set<String> now = lines.collect(Collectors.toCollection(TreeSet::new));
    assertThat(Files.readAllLines(file).stream().filter(line -> !now.contains(line)))
        .as("what users rely on, and is gone")
        .isEmpty();
    if (Boolean.getBoolean("record")) {
      Files.write(file, now);
    }
    assertThat(now)
        .as("what is new needs -Drecord=true, and then stays for good")
        .isNotEmpty()
        .containsExactlyElementsOf(Files.readAllLines(file));
  }

  private static boolean isApi(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.isAnnotationPresent(PublicApi.class)
            || (type.getEnclosingClass() != null && isApi(type.getEnclosingClass())));
  }

  @Test
  void theJavaApi() throws IOException {
    List<Class<?>> types =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("io.swarmcast")
                .stream()
                .filter(type -> type.isAnnotatedWith(PublicApi.class))
                .<Class<?>>flatMap(
                    type ->
                        Stream.concat(
                            Stream.of(type.reflect()),
                            Stream.of(type.reflect().getDeclaredClasses())))
                .filter(ContractTest::isApi)
                .toList();
    List<String> lines = new ArrayList<>();
    for (Class<?> type : types) {
      lines.add(type.getName());
      Stream.concat(
              Stream.ofNullable(type.getGenericSuperclass()),
              Stream.of(type.getGenericInterfaces()))
          .map(java.lang.reflect.Type::getTypeName)
          .filter(parent -> !parent.startsWith("akka"))
          .forEach(parent -> lines.add(type.getName() + " is a " + parent));
      Stream.of(type.getConstructors())
          .forEach(constructor -> lines.add(constructor.toGenericString()));
      Stream.of(type.getFields()).forEach(field -> lines.add(field.toGenericString()));
      Stream.of(type.getDeclaredMethods())
          .filter(
              method ->
                  Modifier.isPublic(method.getModifiers())
                      && !method.isSynthetic()
                      && !method.isAnnotationPresent(Internal.class)
                      && !method.getName().matches("equals|hashCode|toString"))
          .forEach(method -> lines.add(method.toGenericString()));
    }
    assertThat(
            Pattern.compile("io\\.swarmcast(\\.[a-z]+)*\\.[A-Z][\\w$]*")
                .matcher(String.join("\n", lines))
                .results()
                .map(java.util.regex.MatchResult::group)
                .distinct())
        .as("the API mentions no other type of ours")
        .isSubsetOf(types.stream().map(Class::getName).toList());
    assertRecorded(
        "java",
        lines.stream()
            .map(line -> line.replaceAll("java\\.lang\\.|public |final |synchronized ", "")));
  }

  private static Stream<String> flagsOf(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    return Stream.of(
            command.getCommandSpec().options().stream()
                .flatMap(
                    option ->
                        Stream.of(option.names())
                            .map(
                                flag ->
                                    name
                                        + " "
                                        + flag
                                        + (option.arity().max() > 0 ? " VALUE" : "")
                                        + (option.required() ? ", required" : ""))),
            command.getCommandSpec().positionalParameters().stream()
                .map(parameter -> name + " " + parameter.index() + "=" + parameter.paramLabel()),
            command.getSubcommands().values().stream().flatMap(ContractTest::flagsOf))
        .flatMap(Function.identity());
  }

  @Test
  void theFlags() throws IOException {
    assertRecorded(
        "flags", flagsOf(Main.commandLine(Terminal.ofProcess(), Main.COMMANDS.keySet())));
  }

  @Test
  void theSettingsAndMethods() throws IOException {
    assertRecorded("settings", SettingCatalog.ALL.stream().map(Setting::key));
    assertRecorded(
        "methods",
        Stream.concat(
            Methods.names().stream(),
            Methods.learners().stream().map(learner -> "STRATEGY:" + learner)));
  }

  @Test
  void theRoutesAndTheirFields() throws IOException {
    Stream<String> routes =
        Api.DOCUMENT.get("paths").properties().stream()
            .flatMap(
                path ->
                    path.getValue().properties().stream()
                        .flatMap(
                            method -> {
                              String route =
                                  method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey();
                              return Stream.of(
                                      Stream.of(route),
                                      method
                                          .getValue()
                                          .path("parameters")
                                          .findValuesAsText("name")
                                          .stream()
                                          .map(name -> route + " takes " + name),
                                      fieldsOf(route, method.getValue()))
                                  .flatMap(Function.identity());
                            }));
    assertRecorded(
        "routes",
        Stream.concat(
            routes,
            Api.DOCUMENT.at("/components/schemas").properties().stream()
                .flatMap(schema -> fieldsOf(schema.getKey(), schema.getValue()))));
  }

  private static Stream<String> fieldsOf(String owner, JsonNode schema) {
    return schema.findValues("properties").stream()
        .flatMap(fields -> fields.properties().stream())
        .flatMap(
            field ->
                Stream.concat(
                    Stream.of(owner + " ." + field.getKey()),
                    fieldsOf(owner + " ." + field.getKey(), field.getValue())));
  }

  @Test
  void theColumns(@TempDir Path folder) throws IOException {
    Cli.withInput(
        Jobs.csv(3, 1),
        false,
        "evaluate",
        "-",
        "--horizon",
        2,
        "--methods",
        "theta",
        "--level",
        80,
        "--output",
        folder);
    Files.writeString(
        folder.resolve("forecast.csv"),
        Jobs.forecast(Jobs.csv(1, 1), "--horizon", 2, "--method", "theta", "--level", 80));
    List<String> columns = new ArrayList<>();
    for (String name :
        Stream.concat(JobOutput.backtestTables(false).stream(), Stream.of("forecast.csv"))
            .toList()) {
      String[] header = Files.readAllLines(folder.resolve(name)).get(0).split(",", -1);
      IntStream.range(0, header.length)
          .forEach(i -> columns.add(Text.format("%s %02d %s", name, i + 1, header[i])));
    }
    assertRecorded("columns", columns.stream());
  }
}
