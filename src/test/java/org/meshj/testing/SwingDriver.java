package org.meshj.testing;

import java.awt.Component;
import java.awt.Container;
import java.awt.Window;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.SwingUtilities;
import org.awaitility.Awaitility;

/**
 * Finds and operates components on the event dispatch thread (EDT). It dispatches events directly, so no test depends
 * on a window manager, the keyboard focus or the pointer.
 */
public final class SwingDriver {
    /** Only a failing test waits this long. */
    public static final Duration TIMEOUT = Duration.ofSeconds(60);

    private SwingDriver() {}

    public static <T> T callOnEdt(Callable<T> action) {
        FutureTask<T> future = new FutureTask<>(action);
        SwingUtilities.invokeLater(future);
        try {
            return future.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | InterruptedException | TimeoutException e) {
            throw new AssertionError("The action on the event dispatch thread failed", e);
        }
    }

    public static void runOnEdt(Runnable action) {
        callOnEdt(() -> {
            action.run();
            return null;
        });
    }

    /** Polls {@code condition} on the EDT. */
    public static void waitUntil(String description, Callable<Boolean> condition) {
        Awaitility.await(description)
                .dontCatchUncaughtExceptions()
                .pollInterval(Duration.ofMillis(20))
                .atMost(TIMEOUT)
                .until(() -> callOnEdt(condition));
    }

    public static <T extends Window> List<T> listVisibleWindows(Class<T> type) {
        return Arrays.stream(Window.getWindows())
                .filter(window -> type.isInstance(window) && window.isVisible())
                .map(type::cast)
                .toList();
    }

    /** Waits until exactly one window of {@code type} is visible. */
    public static <T extends Window> T waitForWindow(Class<T> type) {
        waitUntil(
                "one visible " + type.getSimpleName(),
                () -> listVisibleWindows(type).size() == 1);
        return callOnEdt(() -> listVisibleWindows(type).get(0));
    }

    /** Returns the first match in pre-order. */
    public static <T> T findComponent(Container root, Class<T> type, Predicate<T> filter) {
        return callOnEdt(() -> streamComponents(root)
                .filter(type::isInstance)
                .map(type::cast)
                .filter(filter)
                .findFirst()
                .orElseThrow(() -> new AssertionError("No matching " + type.getSimpleName() + " in " + root)));
    }

    /** Returns the component that was added to the same parent {@code offset} positions after {@code component}. */
    public static <T> T findSibling(Component component, int offset, Class<T> type) {
        return callOnEdt(() -> {
            Container parent = component.getParent();
            return type.cast(parent.getComponent(parent.getComponentZOrder(component) + offset));
        });
    }

    public static AbstractButton findButton(Container root, String text) {
        return findComponent(root, AbstractButton.class, button -> text.equals(button.getText()));
    }

    public static void clickButton(Container root, String text) {
        runOnEdt(findButton(root, text)::doClick);
    }

    private static Stream<Component> streamComponents(Component root) {
        Component[] children = root instanceof Container container ? container.getComponents() : new Component[0];
        return Stream.concat(Stream.of(root), Arrays.stream(children).flatMap(SwingDriver::streamComponents));
    }
}
