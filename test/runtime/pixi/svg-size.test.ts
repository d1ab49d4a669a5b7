import { expect, it } from 'vitest';
import { svgSize } from '../../../runtime/hosts/pixi/assets/svg-size.ts';

it.each([
  ['<svg width="20" height="10" viewBox="0 0 5 5">', 20, 10],
  ['<svg viewBox="-5,-5, 40,30"/>', 40, 30],
  ["<svg\n  viewBox = ' 0  0 24.4\n0.2'>", 24, 1],
  ['<svg width="100%" height="auto" viewBox="0 0 8 4">', 8, 4],
  ['<svg height="1in" viewBox="0 0 2 1">', 192, 96],
  ['<svg width="2em" stroke-width="3">', 32, 150],
  ['<svg>', 300, 150],
  ['<svg width="0" height="5">', 0, 5],
  [`\ufeff<?xml version="1.0"?><!-- <svg width="1"> ${'x'.repeat(2000)} --><svg:svg viewBox="0 0 6 7">`, 6, 7],
  ['<!DOCTYPE svg [<!ENTITY a "<g>">]><svg title="a > b" viewBox="0 0 6 7"><svg width="1" height="1">', 6, 7],
])('reads the size of SVG %#', (source, width, height) => {
  expect(svgSize(source)).toMatchObject({ width, height });
});

it.each(['', '\x89PNG <svg>', '<html><svg></svg></html>', '<!-- <svg>'])('takes %j for no SVG', (source) => {
  expect(svgSize(source)).toBeUndefined();
});
