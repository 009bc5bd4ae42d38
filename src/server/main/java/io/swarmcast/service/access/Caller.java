package io.swarmcast.service.access;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whoever sends a request. Its name is recorded with what it makes. */
public record Caller(String name, Role role) {
  /** The bearer of the service's own token. */
  public static final Caller ADMIN = new Caller("admin", Role.ADMIN);

  /** Any program of this machine, where the service has no token. */
  public static final Caller LOCAL = new Caller("local", Role.ADMIN);

  /** Whoever may write to the topics. */
  public static final Caller KAFKA = new Caller("kafka", Role.PLANNER);

  public boolean hasNamedToken() {
    return !List.of(ADMIN.name, LOCAL.name, KAFKA.name).contains(name);
  }

  public boolean may(Role needed) {
    return role.compareTo(needed) >= 0;
  }

  /** {@code author} is null for a job from before authors were recorded. */
  public boolean mayRemove(@Nullable String author) {
    return role == Role.ADMIN || (role == Role.PLANNER && name.equals(author));
  }
}
