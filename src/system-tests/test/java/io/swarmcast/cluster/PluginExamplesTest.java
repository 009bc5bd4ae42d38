package io.swarmcast.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.Subprocess;
import io.swarmcast.service.Api;
import io.swarmcast.service.ServiceFixture;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * The manual's two examples, compiled into a jar as its reader would, and used in other JVMs and on
 * a cluster.
 */
class PluginExamplesTest extends ServiceFixture {
  private String classPath;

  @BeforeEach
  void makeTheJar() throws IOException {
    Path classes = Files.createDirectories(folder.resolve("classes/META-INF/services"));
    Files.writeString(classes.resolve("io.swarmcast.plugin.Plugin"), "Ridge\nDepots\n");
    Path jar = folder.resolve("plugins.jar");
    tool(
        "javac",
        "-proc:none",
        "-cp",
        Subprocess.CLASS_PATH,
        "-d",
        folder.resolve("classes"),
        example("docs/plugins.md", "Ridge"),
        example("docs/optimising.md", "Depots"));
    tool("jar", "--create", "--file", jar, "-C", folder.resolve("classes"), ".");
    classPath = Subprocess.CLASS_PATH + File.pathSeparator + jar;
  }

  private Path example(String page, String name) throws IOException {
    Matcher example =
        Pattern.compile("(?s)```java\n(.*?)```").matcher(Files.readString(Path.of(page)));
    assertThat(example.find()).isTrue();
    return Files.writeString(folder.resolve(name + ".java"), example.group(1));
  }

  private static void tool(String name, Object... arguments) {
    assertThat(
            ToolProvider.findFirst(name)
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    Stream.of(arguments).map(String::valueOf).toArray(String[]::new)))
        .isZero();
  }

  private ProcessBuilder withPlugins(Object... arguments) {
    ProcessBuilder builder = Background.command(arguments);
    builder.command().set(builder.command().indexOf(Subprocess.CLASS_PATH), classPath);
    return builder;
  }

  private static String printed(ProcessBuilder builder) throws IOException, InterruptedException {
    Subprocess run = Subprocess.run(builder);
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  @Test
  void theProblemRunsAsAProgram() throws Exception {
    assertThat(printed(new ProcessBuilder(Subprocess.JAVA, "-cp", classPath, "Depots")))
        .contains("depots=2", "The lowest fitness");
  }

  @Test
  @Timeout(300)
  void onAClusterTheyGiveTheCommandsBytesAndAWorkerWithoutThemIsRefusedByName() throws Exception {
    String join = "127.0.0.1:" + Await.freePort();
    Api api =
        new Api(
            own(new Background(
                    withPlugins(
                        "serve",
                        "--port",
                        0,
                        "--data-dir",
                        folder.resolve("data"),
                        "--cluster",
                        join,
                        "--threads",
                        0)))
                .address());
    Background lacking = own(Background.start("worker", "--join", join));
    assertThat(lacking.exitStatus()).isNotZero();
    assertThat(lacking.log()).contains("the plug-in \"depots\" (version 1) is not here");
    assertThat(api.cluster().get("slots").asInt()).isZero();
    own(new Background(withPlugins("worker", "--join", join, "--threads", 1)));
    own(new Background(withPlugins("worker", "--join", join, "--threads", 1)));
    Await.until(() -> api.cluster().get("slots").asInt() == 2);
    Path data = Files.writeString(folder.resolve("data.csv"), Jobs.csv(32, 1));
    String csv = Files.readString(data);
    assertThat(
            api.csv(
                api.post("/v1/jobs?horizon=6&level=80&set=auto.members=theta,pso-mismo:ridge", csv)
                    .id()))
        .isEqualTo(
            printed(
                withPlugins(
                    "forecast",
                    data,
                    "--horizon",
                    6,
                    "--level",
                    80,
                    "--set",
                    "auto.members=theta,pso-mismo:ridge")));
    assertThat(
            api.csv(
                api.post("/v1/jobs?kind=tune&horizon=6&method=mimo:ridge&budget=24&windows=2", csv)
                    .id()))
        .contains("plugin.ridge.penalty")
        .isEqualTo(
            trialsOf(
                "tune",
                data,
                "--horizon",
                6,
                "--method",
                "mimo:ridge",
                "--budget",
                24,
                "--windows",
                2));
    assertThat(api.csv(api.post("/v1/jobs?kind=optimise&problem=depots&budget=300", "").id()))
        .isEqualTo(trialsOf("optimise", "depots", "--budget", 300));
    assertThat(
            api.csv(
                api.post(
                        "/v1/jobs?kind=optimise&problem=depots&budget=300&optimiser=ga,cma-es,ma-ls-chains&repeats=2",
                        "")
                    .id()))
        .isEqualTo(
            trialsOf(
                "optimise",
                "depots",
                "--budget",
                300,
                "--optimiser",
                "ga,cma-es,ma-ls-chains",
                "--repeats",
                2));
    assertThat(api.cluster().get("nodes"))
        .filteredOn(node -> node.get("tasks").asInt() > 0)
        .hasSize(2);
  }

  private String trialsOf(Object... arguments) throws IOException, InterruptedException {
    Path trials = folder.resolve("trials.csv");
    printed(
        withPlugins(Stream.concat(Stream.of(arguments), Stream.of("--trials", trials)).toArray()));
    return Files.readString(trials);
  }
}
