package io.swarmcast;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the manual's links alive. It reads files only, so links to the web are not checked. */
class LinksTest {
  private static final Path ROOT = Path.of("");

  /** A larger file is data, which names no page. */
  private static final long MAX_SOURCE_BYTES = 1_000_000;

  private static final Pattern FENCED = Pattern.compile("(?ms)^ *(```|~~~).*?^ *\\1");
  private static final Pattern CODE_SPAN = Pattern.compile("(`+).+?\\1");
  private static final Pattern HEADING = Pattern.compile("(?m)^#{1,6} +(.*?)(?: +#+)? *$");
  private static final Pattern HTML_ANCHOR = Pattern.compile("<a (?:id|name)=\"([^\"]+)\"");
  private static final Pattern SCHEME = Pattern.compile("^[a-zA-Z][\\w+.-]*:");

  /** An inline link or image, the definition of a reference, and either of them in HTML. */
  private static final List<Pattern> LINKS =
      List.of(
          Pattern.compile("]\\(\\s*<?([^\\s)>]+)"),
          Pattern.compile("(?m)^ {0,3}\\[[^]^]+]: +<?([^\\s>]+)"),
          Pattern.compile("<(?:a|img) [^>]*?(?:href|src)=\"([^\"]+)\""));

  private static final Pattern PAGE_NAME =
      Pattern.compile("\\b((?:docs|deploy|datasets)/[\\w/-]+\\.md(?:#[\\w-]+)?)");

  /** Every file and folder, so that a link's case counts on any file system, as on GitHub. */
  private final Set<Path> project = new TreeSet<>(below(ROOT));

  @Test
  void everyRelativeLinkLeadsSomewhere() {
    List<String> dead = new ArrayList<>();
    for (Path page : pages()) {
      links(read(page)).stream()
          .filter(link -> !isAlive(page, link))
          .forEach(link -> dead.add(page + ": " + link));
    }
    assertThat(dead).isEmpty();
  }

  @Test
  void theReadmeLinksEveryPageOfTheManual() {
    Path readme = Path.of("README.md");
    assertThat(links(read(readme)).stream().map(link -> target(readme, link)))
        .containsAll(pages().stream().filter(page -> page.startsWith("docs")).toList());
  }

  @Test
  void sourcesAndScriptsNameOnlyPagesThatExist() throws IOException {
    List<String> dead = new ArrayList<>();
    for (Path file : project) {
      if (Files.isRegularFile(file) && !isPage(file) && Files.size(file) < MAX_SOURCE_BYTES) {
        matches(PAGE_NAME, read(file))
            .filter(name -> !isAlive(file, "/" + name))
            .forEach(name -> dead.add(file + ": " + name));
      }
    }
    assertThat(dead).isEmpty();
  }

  @Test
  void anchorsFollowGitHubsRules() {
    String page =
        """
        # Backup, restore and `--upgrade`
        ## [Trees](trees.md) & Štěpnička's max_rows
        ```sh
        # a comment
        ```
        ## Limits
        ### Limits
        """;
    assertThat(anchors(page))
        .containsExactly(
            "backup-restore-and---upgrade", "trees--štěpničkas-max_rows", "limits", "limits-1");
  }

  @Test
  void linksAreFoundInEveryFormButNotInCode() {
    String page =
        """
        [`one`](a.md#b "title"), ![two](c.png), [web](https://example.org) and `x[i](j)`.
        <img src="e.png">

        [three]: d.md
        """;
    assertThat(links(page)).containsExactly("a.md#b", "c.png", "d.md", "e.png");
  }

  private List<Path> pages() {
    List<Path> pages = project.stream().filter(LinksTest::isPage).toList();
    assertThat(pages).contains(Path.of("README.md"));
    return pages;
  }

  private static boolean isPage(Path file) {
    return file.toString().endsWith(".md");
  }

  private boolean isAlive(Path from, String link) {
    Path target = target(from, link);
    int hash = link.indexOf('#');
    return project.contains(target)
        && (hash < 0
            || !isPage(target)
            || anchors(read(target)).contains(decoded(link.substring(hash + 1))));
  }

  private static Path target(Path from, String link) {
    String path = decoded(link.replaceFirst("#.*", ""));
    if (path.isEmpty()) {
      return from;
    }
    return (path.startsWith("/") ? Path.of(path.substring(1)) : from.resolveSibling(path))
        .normalize();
  }

  private static String decoded(String text) {
    return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
  }

  private static List<String> links(String markdown) {
    String prose = CODE_SPAN.matcher(FENCED.matcher(markdown).replaceAll("")).replaceAll("");
    return LINKS.stream()
        .flatMap(form -> matches(form, prose))
        .filter(link -> !SCHEME.matcher(link).find())
        .toList();
  }

  /**
   * GitHub takes a heading's text in lower case, drops its punctuation, turns each space into a
   * hyphen, and numbers the repeats.
   */
  private static Set<String> anchors(String markdown) {
    String prose = FENCED.matcher(markdown).replaceAll("");
    Set<String> anchors = new LinkedHashSet<>();
    for (String heading : matches(HEADING, prose).toList()) {
      String plain =
          heading
              .replaceAll("]\\([^)]*\\)", "")
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^\\p{L}\\p{M}\\p{N}_ -]", "")
              .replace(' ', '-');
      String anchor = plain;
      for (int repeat = 1; anchors.contains(anchor); repeat++) {
        anchor = plain + "-" + repeat;
      }
      anchors.add(anchor);
    }
    matches(HTML_ANCHOR, prose).forEach(anchors::add);
    return anchors;
  }

  private static Stream<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1));
  }

  /** The path and all that is in it, but for what the build, Git and editors keep there. */
  private static List<Path> below(Path path) {
    List<Path> found = new ArrayList<>(List.of(path));
    if (Files.isDirectory(path)) {
      try (Stream<Path> children = Files.list(path)) {
        children
            .filter(child -> !child.getFileName().toString().matches("target|\\.(?!ci$|mvn$).*"))
            .forEach(child -> found.addAll(below(child)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return found;
  }

  /** Unlike {@link Files#readString}, this takes a binary file too. */
  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
