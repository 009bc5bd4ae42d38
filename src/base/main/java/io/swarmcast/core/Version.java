package io.swarmcast.core;

import java.util.Objects;

/** The version in the jar's manifest. */
public final class Version {
  private Version() {}

  public static String current() {
    return Objects.toString(Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
