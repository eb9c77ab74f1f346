/** Opens a WebGPU device through Dawn, and notices when it is lost. */
import { Declined } from '../support/errors.ts';

export interface GpuInfo {
  readonly name: string;
  readonly driver: string;
  readonly software: boolean;
  readonly maxBufferBytes: number;
}

type Caught = [outOfMemory: GPUError | null, invalid: GPUError | null];

export class Gpu {
  readonly device: GPUDevice;
  readonly info: GpuInfo;
  /** Why the device can no longer be trusted, or null. */
  failure: string | null = null;
  /** Dawn does not compile a pipeline again while an equal one lives, so the last of each is held. */
  readonly compiled = new Map<string, GPUComputePipeline>();
  /** Dawn aborts if this is collected while the device lives, and keeps Node alive while it is held. */
  private readonly held: GPU[];
  /** For each action that is under way, what each pair of scopes that was open during it caught. */
  private readonly guarding = new Set<Promise<Caught>[]>();

  private constructor(instance: GPU, device: GPUDevice, info: GpuInfo) {
    this.held = [instance];
    this.device = device;
    this.info = info;
    void device.lost.then(
      ({ message }) => (this.failure ??= `the GPU was lost (${message.trim() || 'no reason given'})`),
    );
  }

  /** The best adapter's device, with the adapter's real buffer limits; null when there is no adapter. */
  static async open(): Promise<Gpu | null> {
    const { create } = await import('webgpu');
    const instance = create([]);
    const adapter = await instance.requestAdapter({ powerPreference: 'high-performance' });
    if (!adapter) return null;
    const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
    const { vendor, device, description, isFallbackAdapter } = adapter.info;
    const words = `${vendor} ${device} ${description}`;
    return new Gpu(
      instance,
      await adapter.requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } }),
      {
        name: /swiftshader/i.test(words) ? 'SwiftShader' : `${vendor} ${device}`.trim(),
        driver: description,
        software: isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|basic.render/i.test(words),
        maxBufferBytes: Math.min(maxBufferSize, maxStorageBufferBindingSize),
      },
    );
  }

  /** Runs `action`; a lost device or a failed allocation becomes a refusal, a validation error a fault. */
  async guarded<T>(action: () => Promise<T> | T): Promise<T> {
    if (this.failure) throw new Declined(this.failure);
    const own: Promise<Caught>[] = [];
    this.changeScopes(() => this.guarding.add(own));
    const [outcome] = await Promise.allSettled([Promise.resolve().then(action)]);
    this.changeScopes(() => this.guarding.delete(own));
    const caught = await Promise.all(own);
    const [outOfMemory, invalid] = [0, 1].map((kind) => caught.map((errors) => errors[kind]).find(Boolean));
    if (this.failure) throw new Declined(this.failure);
    if (outOfMemory) throw new Declined('the GPU ran out of memory');
    if (invalid) throw new Error(`WebGPU refused a command: ${invalid.message}`);
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  }

  /**
   * A device has one stack of error scopes, so actions that overlap cannot each have their own. Whenever one begins or
   * ends, the scopes are closed and opened anew, and what they caught counts against every action that was under way.
   */
  private changeScopes(change: () => void): void {
    const { device, guarding } = this;
    if (guarding.size > 0) {
      const pop = (): Promise<GPUError | null> => device.popErrorScope().catch(() => null);
      const caught = Promise.all([pop(), pop()]);
      for (const own of guarding) own.push(caught);
    }
    change();
    if (guarding.size === 0) return;
    device.pushErrorScope('validation');
    device.pushErrorScope('out-of-memory');
  }

  close(): void {
    this.device.destroy();
    this.held.length = 0;
  }
}
