package org.meshj.pipeline.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.meshj.task.Phrases;
import org.meshj.task.ValueParser;

/** The methods of one command, and all that follows from their declarations. */
public abstract class MethodFamily {
    private static final int PLACE_OF_METHOD = 20;

    private final List<MeshingMethod> methods;
    private final List<MeshingMethod> automatic;
    private final MethodKey<String> methodKey;

    /**
     * Lists the methods.
     *
     * @param meaning of the key {@code method}
     * @param automatic those among which auto chooses
     */
    MethodFamily(String meaning, List<MeshingMethod> automatic, MeshingMethod... others) {
        this.automatic = automatic;
        methods = new ArrayList<>(automatic);
        methods.addAll(Arrays.asList(others));
        List<String> choices = new ArrayList<>(Collections.singletonList("auto"));
        methods.forEach(method -> choices.add(method.getName()));
        methodKey = new MethodKey<>("method", ValueType.ofChoices(choices), "Method", meaning)
                .withDialogPosition(PLACE_OF_METHOD);
    }

    /** The method for method=auto. It says in the Log what it chose. */
    abstract MeshingMethod chooseMethod(MeshingRequest request);

    /** Returns the settings for labels that were made by editing an isosurface, whose other objects must not change. */
    public MethodSettings adaptToEditedIsosurface(MethodSettings settings) {
        return settings;
    }

    public final MethodKey<String> getMethodKey() {
        return methodKey;
    }

    /** The key {@code method}, and then each key of any method once. */
    public final List<MethodKey<?>> getKeys() {
        Map<String, MethodKey<?>> all = new LinkedHashMap<>();
        all.put(methodKey.getName(), methodKey);
        methods.forEach(method -> method.getKeys().forEach(key -> all.putIfAbsent(key.getName(), key)));
        return new ArrayList<>(all.values());
    }

    /** Whether a key can have an effect with a choice of {@code method}, which may be auto. */
    public final boolean isApplicable(MethodKey<?> key, String choice) {
        return key.equals(methodKey)
                || candidates(choice).stream()
                        .anyMatch(method -> method.findKey(key.getName()).isPresent());
    }

    /** For the help and the manual: which methods take the key, what it means, and what auto is in each. */
    public final String describeKey(MethodKey<?> key) {
        Map<String, List<String>> meanings = usersBy(key, MethodKey::getDescription);
        boolean isForAll =
                meanings.size() <= 1 && methods.stream().allMatch(method -> isApplicable(key, method.getName()));
        String meaning = isForAll
                ? Character.toUpperCase(key.getDescription().charAt(0))
                        + key.getDescription().substring(1)
                : meanings.entrySet().stream()
                        .map(entry -> "For " + Phrases.formatList(entry.getValue()) + ": " + entry.getKey())
                        .collect(Collectors.joining(" "));
        Map<String, List<String>> rules = usersBy(key, MethodKey::getAutoDescription);
        rules.remove("");
        return rules.isEmpty()
                ? meaning
                : rules.entrySet().stream()
                        .map(rule -> rule.getKey()
                                + (rules.size() == 1 ? "" : " for " + Phrases.formatList(rule.getValue())))
                        .collect(Collectors.joining("; ", meaning + " auto: ", "."));
    }

    /** What a choice of {@code method} is good for. */
    public final String getPurpose(String choice) {
        return ValueParser.isAuto(choice)
                ? methodKey.getDescription().replaceFirst(".*auto: ", "Takes ")
                : candidates(choice).get(0).getPurpose();
    }

    /** Of the cells that a run will make. */
    public final int getCornerCount(MethodSettings settings) {
        return candidates(settings.getText(methodKey)).get(0).getCornerCount();
    }

    /** Whether a run will mesh the union of its labels. */
    public final boolean unitesLabels(MethodSettings settings) {
        return candidates(settings.getText(methodKey)).get(0).getLabelContact() == MeshingMethod.LabelContact.UNION;
    }

    /** Chooses the method, says which of the given keys it ignores, and settles the others. */
    public final MeshingPlan createPlan(MeshingRequest request) {
        MeshingMethod method =
                request.hasValue(methodKey) ? candidates(request.get(methodKey)).get(0) : chooseMethod(request);
        for (MethodKey<?> key : getKeys()) {
            if (request.hasValue(key) && !isApplicable(key, method.getName())) {
                request.task.log(key.getName() + " has no effect on method=" + method.getName() + ".");
            }
        }
        return new MeshingPlan(method, request);
    }

    /** The names of the methods that take a key, grouped by what each says of it. */
    private Map<String, List<String>> usersBy(MethodKey<?> key, Function<MethodKey<?>, String> saying) {
        Map<String, List<String>> users = new LinkedHashMap<>();
        for (MeshingMethod method : methods) {
            method.findKey(key.getName()).map(saying).ifPresent(said -> users.computeIfAbsent(
                            said, first -> new ArrayList<>())
                    .add(method.getName()));
        }
        return users;
    }

    private List<MeshingMethod> candidates(String choice) {
        return ValueParser.isAuto(choice)
                ? automatic
                : methods.stream()
                        .filter(method -> method.getName().equals(choice))
                        .collect(Collectors.toList());
    }
}
