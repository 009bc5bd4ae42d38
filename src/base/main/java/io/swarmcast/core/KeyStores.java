package io.swarmcast.core;

import io.swarmcast.core.setting.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Optional;

/** Opens the PKCS12 files that settings name. Their passwords come from the environment. */
public final class KeyStores {
  private KeyStores() {}

  public static KeyStore open(
      Settings settings, Setting<Optional<String>> setting, String password, String variable) {
    String key = setting.key();
    String file = settings.get(setting).orElse(null);
    if (file == null) {
      throw new RefusedException(key + " is not set, and TLS needs it. Give a PKCS12 file.");
    }
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(in, password.toCharArray());
      return store;
    } catch (IOException | GeneralSecurityException e) {
      throw new RefusedException(
          Text.format(
              "%s: %s cannot be opened (%s). Give a PKCS12 file, and its password in %s.",
              key,
              Text.quote(file),
              e instanceof NoSuchFileException ? "there is no such file" : e.getMessage(),
              variable),
          e);
    }
  }
}
