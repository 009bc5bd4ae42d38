package io.swarmcast.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** The kernels that this JVM will use, and why they are slow if they are. */
public record KernelChoice(Kernels kernels, Optional<String> warning) {
  /** The fastest kernels that work here. */
  public static KernelChoice fastest() {
    if (lacksFusedMultiplyAdd()) {
      return slow(
          "this CPU has no fused multiply-add, so Java emulates it and training is very slow. In a virtual machine, pass the host's CPU features through.");
    }
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return slow(
          "training is on the slow scalar path. For SIMD, start Java with --add-modules jdk.incubator.vector; the results are the same.");
    }
    try {
      Class<? extends Kernels> type =
          Class.forName("io.swarmcast.kernel.VectorKernels").asSubclass(Kernels.class);
      return new KernelChoice(type.getDeclaredConstructor().newInstance(), Optional.empty());
    } catch (ReflectiveOperationException | LinkageError e) {
      return slow(
          "training is on the slow scalar path, because the Vector API does not work on this JVM and CPU; the results are the same.");
    }
  }

  public static KernelChoice scalar() {
    return new KernelChoice(new ScalarKernels(), Optional.empty());
  }

  private static KernelChoice slow(String reason) {
    return new KernelChoice(new ScalarKernels(), Optional.of(reason));
  }

  private static boolean lacksFusedMultiplyAdd() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null && vm.getVMOption("UseFMA").getValue().equals("false");
    } catch (IllegalArgumentException | LinkageError e) {
      return false; // Not HotSpot, so there is no way to ask.
    }
  }
}
