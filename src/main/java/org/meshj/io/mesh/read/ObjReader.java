package org.meshj.io.mesh.read;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Wavefront OBJ. Each group or object is a label. A group {@code label_N} takes the name of its object. */
final class ObjReader {
    private ObjReader() {}

    static void read(MeshTokenizer in, MeshCollector mesh) {
        in.hasComments = true;
        String group = "";
        String object = "";
        boolean isNewGroup = true;
        for (; in.hasToken(); in.skipLine()) {
            String keyword = in.readToken();
            if (keyword.equals("v")) {
                for (int axis = 0; axis < 3; axis++) {
                    mesh.addCoordinate(in.readNumberOnLine());
                }
            } else if (keyword.equals("f")) {
                if (isNewGroup) {
                    mesh.label = mesh.groups.getLabel(group, group);
                    mesh.groups.setName(mesh.label, GroupLabels.isLabelName(group) ? object : "");
                    object = "";
                    isNewGroup = false;
                }
                mesh.addPolygon(readFace(in, mesh));
            } else if (keyword.equals("g") || keyword.equals("o")) {
                group = in.readRestOfLine().replaceFirst("(^|\\s+)#.*", "");
                object = keyword.equals("o") ? group : object;
                isNewGroup = true;
            } else if (!keyword.matches("[a-z][a-z_0-9]*")) {
                throw in.createUnexpectedTokenError(keyword, "a keyword");
            }
        }
    }

    /** A corner is vertex/texture/normal, and a negative vertex counts back from the last. */
    private static int[] readFace(MeshTokenizer in, MeshCollector mesh) {
        IntArrayList polygon = new IntArrayList();
        while (in.hasTokenOnLine()) {
            String word = in.readToken();
            if (word.equals("\\")) {
                in.skipLine();
                continue;
            }
            int vertex = in.whole(in.parseFinite(word.indexOf('/') < 0 ? word : word.substring(0, word.indexOf('/'))));
            polygon.add(mesh.checkVertexIndex(
                    vertex < 0 ? mesh.getVertexCount() + vertex + 1 : vertex, 1, mesh.getVertexCount()));
        }
        return polygon.toIntArray();
    }
}
