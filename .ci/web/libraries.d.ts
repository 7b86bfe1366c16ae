// The globals that the example pages' script tags define.
declare const CindyJS: (options: object) => { evalcs(code: string): any; saveState(): { geometry: object[] } };
declare const JXG: any;
