/* eslint-disable svelte/prefer-svelte-reactivity -- the plain maps and sets here are bookkeeping that no view reads */
/** A browser allows six connections to a host, and saving must never wait for one. */
const MAX_IN_FLIGHT = 3;
/** While scrolling, requests that have waited longest are for places already left. */
const MAX_WAITING = 24;

interface Request {
  key: string;
  load(): Promise<unknown>;
}

/** Pieces of audio data, fetched when a lane first asks for them. A lane that asked draws again when one arrives. */
export class PieceCache {
  /** How many pieces that are wanted on screen have yet to arrive. */
  outstanding = $state(0);

  /** Counted by the first word of a key, so that a piece redraws only the lanes that use its kind. */
  private readonly arrivals: Record<string, number> = $state({});
  private readonly pieces = new Map<string, unknown>();
  private readonly failed = new Set<string>();
  private readonly inFlight = new Set<string>();
  private readonly wanted = new Set<string>();
  private waiting: Request[] = [];

  constructor(private readonly capacity: number) {}

  /** What is here already. */
  peek<Piece>(key: string): Piece | undefined {
    void this.arrivals[kindOf(key)];
    return this.pieces.get(key) as Piece | undefined;
  }

  /** A piece fetched `ahead` goes after those wanted on screen. */
  get<Piece>(key: string, load: () => Promise<Piece>, ahead = false): Piece | undefined {
    const piece = this.peek<Piece>(key);
    if (piece !== undefined) {
      this.pieces.delete(key);
      this.pieces.set(key, piece);
    } else if (!this.failed.has(key)) {
      if (!ahead) this.wanted.add(key);
      if (!this.inFlight.has(key)) this.enqueue({ key, load }, ahead);
      // Lanes ask while they draw, when state may not change.
      queueMicrotask(() => this.pump());
    }
    return piece;
  }

  /** Lets the pieces that failed be asked for again. */
  retry(): void {
    for (const key of this.failed) this.announce(key);
    this.failed.clear();
  }

  private enqueue(request: Request, ahead: boolean): void {
    const others = this.waiting.filter(({ key }) => key !== request.key);
    this.waiting = ahead && !this.wanted.has(request.key) ? [request, ...others] : [...others, request];
    for (const { key } of this.waiting.splice(0, this.waiting.length - MAX_WAITING)) this.wanted.delete(key);
  }

  private pump(): void {
    while (this.inFlight.size < MAX_IN_FLIGHT) {
      const request = this.waiting.pop();
      if (!request) break;
      void this.fetch(request);
    }
    this.outstanding = this.wanted.size;
  }

  private async fetch({ key, load }: Request): Promise<void> {
    this.inFlight.add(key);
    try {
      this.pieces.set(key, await load());
      for (const [oldKey, old] of [...this.pieces].slice(0, -this.capacity)) {
        this.pieces.delete(oldKey);
        // The garbage collector does not feel a bitmap's weight, and would let hundreds pile up.
        if (old instanceof ImageBitmap) old.close();
      }
    } catch {
      // The banners for lost audio and a lost host say why a lane stays empty.
      this.failed.add(key);
    }
    this.inFlight.delete(key);
    if (this.wanted.delete(key)) this.announce(key);
    this.pump();
  }

  private announce(key: string): void {
    this.arrivals[kindOf(key)] = (this.arrivals[kindOf(key)] ?? 0) + 1;
  }
}

function kindOf(key: string): string {
  return key.slice(0, key.indexOf(' '));
}
