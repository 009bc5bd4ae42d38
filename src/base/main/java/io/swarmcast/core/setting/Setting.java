package io.swarmcast.core.setting;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one setting, whose value {@code Settings.get} gives as a {@code T}.
 *
 * @param byDefault the default, as a user would write it
 * @param flag null if it is set only by its key
 */
public record Setting<T>(
    String key, ValueType<T> type, String byDefault, String help, @Nullable Flag flag) {

  static <T> Setting<T> of(String key, ValueType<T> type, String byDefault) {
    return new Setting<>(key, type, byDefault, "", null);
  }

  Setting<T> withHelp(String sentence) {
    return new Setting<>(key, type, byDefault, sentence, flag);
  }

  /** Gives it a flag in these commands, named by the last part of its key. */
  Setting<T> withFlag(String label, Flag.Command... commands) {
    return withFlag(label, Set.of(commands));
  }

  Setting<T> withFlag(String label, Set<Flag.Command> commands) {
    return withFlag(new Flag(key.substring(key.lastIndexOf('.') + 1), label, commands));
  }

  Setting<T> withFlag(Flag shortName) {
    return new Setting<>(key, type, byDefault, help, shortName);
  }

  /** The same setting where fewer values will do, as when another setting bounds it. */
  public Setting<T> within(ValueType<T> narrower) {
    return new Setting<>(key, narrower, byDefault, help, flag);
  }
}
