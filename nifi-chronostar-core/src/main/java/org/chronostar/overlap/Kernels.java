package org.chronostar.overlap;

import java.lang.System.Logger.Level;
import java.util.Objects;

/** Chooses the kernel for this JVM. Both give the same results. */
public final class Kernels {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    static final Kernel CHOSEN = choose();

    private Kernels() {}

    /** The kernel in use: {@code scalar}, or {@code vector-} and the width in bits. */
    public static String name() {
        return CHOSEN.name();
    }

    private static Kernel choose() {
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
            return fallBack("Java was started without --add-modules=" + VECTOR_MODULE);
        }
        if (System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*")) {
            return fallBack("the optimising compiler is off");
        }
        try {

            return new WarmingKernel(new ScalarKernel(), vector());
        } catch (ReflectiveOperationException | LinkageError e) {
            return fallBack(String.valueOf(Objects.requireNonNullElse(e.getCause(), e)));
        }
    }

    /** Loaded by name, since linking it fails without the module. */
    static Kernel vector() throws ReflectiveOperationException {
        return Class.forName(Kernels.class.getPackageName() + ".VectorKernel")
                .asSubclass(Kernel.class)
                .getDeclaredConstructor()
                .newInstance();
    }

    private static Kernel fallBack(String reason) {
        System.getLogger(Kernels.class.getName()).log(Level.INFO, "Using the scalar overlap kernel: {0}", reason);
        return new ScalarKernel();
    }
}
