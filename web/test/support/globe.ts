// CesiumJS in a page of the site.
import type * as Cesium from "cesium";
import type { Page } from "playwright-core";

declare global {
  var widget: Cesium.CesiumWidget;
}

/** Shows a .tinz, or else a folder of tiles, with no imagery and lit from the side. */
export function showGlobe(page: Page, url: string): Promise<void> {
  return page.evaluate(async (url) => {
    const cesium = await import("cesium");
    const { TinzTerrainProvider } = await import("tinz/cesium");
    const terrainProvider = await (url.endsWith(".tinz")
      ? TinzTerrainProvider.fromUrl(url)
      : cesium.CesiumTerrainProvider.fromUrl(url, { requestVertexNormals: true }));
    const bare = {
      baseLayer: false,
      skyBox: false,
      skyAtmosphere: false,
      useDefaultRenderLoop: false,
    } as const;
    globalThis.widget = new cesium.CesiumWidget("map", { terrainProvider, msaaSamples: 1, ...bare });
    const { scene } = widget;
    Object.assign(scene.globe, {
      enableLighting: true,
      showGroundAtmosphere: false,
      baseColor: cesium.Color.TAN,
    });
    scene.light = new cesium.DirectionalLight({ direction: new cesium.Cartesian3(0.6, 0.6, -0.5) });
    terrainProvider.errorEvent.addEventListener((error) => console.error(error.message));
  }, url);
}

/** Puts the camera at a longitude, a latitude and a height, with a heading and a pitch, and draws until all has come. */
export function lookFrom(page: Page, camera: number[]): Promise<void> {
  return page.evaluate(async ([longitude, latitude, height, ...angles]) => {
    const cesium = await import("cesium");
    const [heading, pitch] = angles.map(cesium.Math.toRadians);
    const destination = cesium.Cartesian3.fromDegrees(longitude, latitude, height);
    widget.camera.setView({ destination, orientation: { heading, pitch, roll: 0 } });
    for (let calm = 0; calm < 3; calm = widget.scene.globe.tilesLoaded ? calm + 1 : 0) {
      // Drawing in software would leave the workers no time.
      await new Promise((resume) => setTimeout(() => requestAnimationFrame(resume), 100));
      widget.resize();
      widget.render();
    }
  }, camera);
}
