package io.swarmcast.core.setting;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The tables of docs/settings.md are the declarations. {@code -Drecord=true} writes them anew. */
class SettingsPageTest {
  private static final Path PAGE = Path.of("docs/settings.md");
  private static final String FIRST_TABLE = "## The job\n";

  @Test
  void thePageListsEverySettingAsItIsDeclared() throws Exception {
    String tables =
        table("The job", JobSettings.class)
            + "\n"
            + table("Reading a table", InputSettings.class)
            + "\n"
            + table("Methods", MethodSettings.class)
            + "\n"
            + table("Learners", LearnerSettings.class)
            + "\n"
            + table("Tuning and optimising", OptimiseSettings.class)
            + "\n"
            + table("The machine", MachineSettings.class);
    assertThat(tables.lines().filter(line -> line.startsWith("| `")))
        .hasSameSizeAs(SettingCatalog.ALL);

    String page = Files.readString(PAGE);
    String expected = page.substring(0, page.indexOf(FIRST_TABLE)) + tables;
    if (Boolean.getBoolean("record")) {
      Files.writeString(PAGE, expected);
    }
    assertThat(Files.readString(PAGE)).as("run this test with -Drecord=true").isEqualTo(expected);
  }

  private static String table(String title, Class<?> holder) throws IllegalAccessException {
    StringBuilder rows =
        new StringBuilder(
            "## " + title + "\n\n| setting | default | values | meaning |\n|---|---|---|---|\n");
    for (Field field : holder.getFields()) {
      if (field.get(null) instanceof Setting<?> setting) {
        rows.append(
            String.join(
                    " | ",
                    "| `"
                        + setting.key()
                        + "`"
                        + (setting.flag() == null ? "" : ", `--" + setting.flag().name() + "`"),
                    setting.byDefault().isEmpty() ? "" : "`" + setting.byDefault() + "`",
                    values(setting.type().schema(), setting.type().expected()),
                    setting.help().replace("*", "\\*"))
                + " |\n");
      }
    }
    return rows.toString();
  }

  private static String values(Map<?, ?> schema, String expected) {
    if (schema.get("anyOf") instanceof List<?> choices) {
      Object word = ((Map<?, ?>) choices.get(1)).get("const");
      String others = values((Map<?, ?>) choices.get(0), expected);
      return word.equals("") ? others : "`" + word + "`, or " + others;
    }
    String brief =
        expected
            .replaceAll("^a number from |^one of |,? such as .*", "")
            .replace("a whole number from ", "whole, ");
    return schema.containsKey("items") && !brief.matches(".*(commas|higher).*")
        ? "a list: " + brief
        : brief;
  }
}
