package org.meshj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.view.RenderKey;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;

class CommandPartsTest {
    /** A key without a parameter field would be missing from dialogs and scripts. */
    @Test
    void extractingCommandsOfferEveryKeyOfTheirParts() {
        for (MeshCommand command : List.of(new ExtractSurfaceMesh(), new ExtractVolumeMesh())) {
            List<String> declared = listNames(command.listSharedKeys());
            assertThat(declared).doesNotHaveDuplicates();
            assertThat(listNames(command.listKeys()))
                    .containsAll(declared.stream()
                            .filter(name -> RenderKey.findByName(name).isEmpty())
                            .toList());
        }
    }

    @Test
    void viewMeshOffersEveryRenderKeyWithItsDefault() {
        for (RenderKey key : RenderKey.values()) {
            assertThat(new ViewMesh().listKeys())
                    .filteredOn(offered -> offered.getName().equals(key.getName()))
                    .extracting(Key::getText)
                    .containsExactly(key.defaultText);
        }
    }

    @Test
    void scriptInputsReachTheParts() {
        ExtractVolumeMesh command = new ExtractVolumeMesh();
        CommandModule module = new CommandModule(new CommandInfo(ExtractVolumeMesh.class), command);
        module.setInput("frame", "all");
        module.setInput("turn", "12");
        module.setInput("results", "Objects");
        command.applyScriptInputs();

        assertThat(command.imageKeys.selectsAllFrames()).isTrue();
        assertThat(command.extractionKeys.render.getSettings().getFrameCount()).isEqualTo(12);
        assertThat(command.extractionKeys.output.getResultsTable()).isEqualTo("objects");
        assertThat(command.extractionKeys.output.getWorkspaceName()).isEqualTo("auto");
    }

    @Test
    void commandsRejectTheKeysOfTheirPartsThatTheyDoNotOffer() {
        assertThatThrownBy(() -> new DenoiseForMeshing().getKeys().set("space=world"))
                .hasMessageContaining("no key \"space\"");
        assertThatThrownBy(() -> new SaveMesh().getKeys().set("overlay=true"))
                .hasMessageContaining("no key \"overlay\"");
    }

    private static List<String> listNames(List<Key> keys) {
        return keys.stream().map(Key::getName).toList();
    }
}
