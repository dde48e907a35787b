import { diagnostic, TujiError } from '../../message/diagnostic.ts';
import { phrase, type Phrase } from '../../message/phrase.ts';

function failure(subjects: readonly string[], reason: Phrase): TujiError {
  return new TujiError([diagnostic('no-solution', subjects, reason)]);
}

export function cannotLoad(): TujiError {
  return failure(
    [],
    phrase(
      'The solid modeller could not be loaded. Check the connection or the installation, and try again.',
      '无法加载实体建模内核。请检查网络连接或安装是否完整，然后重试。',
    ),
  );
}

export function noMaterial(): TujiError {
  return failure(
    [],
    phrase(
      'There is no solid: nothing adds material, or the cuts leave none. Add a basis that has material, such as a shaft step or a plate.',
      '没有实体：没有图基添加材料，或材料已被全部切除。请添加带材料的图基，如轴段或板。',
    ),
  );
}

export function unsound(basis: string): TujiError {
  return failure(
    [basis],
    phrase(
      'No valid solid can be made at {basis}. This happens where faces only just touch and leave a wall of no thickness. Move or resize the feature a little.',
      '在 {basis} 处无法生成有效实体。面与面恰好相切、壁厚为零时会出现这种情况。请略微移动该特征或修改其尺寸。',
      { basis },
    ),
  );
}

export function cannotMesh(name: string): TujiError {
  return failure(
    [name],
    phrase(
      'No closed mesh can be written for {name}: STL has too few digits to keep its corners apart where it stands. Move it nearer the origin, or export STEP.',
      '无法为 {name} 写出封闭网格：在当前位置，STL 的有效位数不足以区分其顶点。请把它移近原点，或导出 STEP。',
      { name },
    ),
  );
}
